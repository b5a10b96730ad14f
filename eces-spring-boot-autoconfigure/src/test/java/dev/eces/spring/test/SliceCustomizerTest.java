package dev.eces.spring.test;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Set;
import org.junit.jupiter.api.Test;

class SliceCustomizerTest {
    @Test
    void classThatIsNoSystemIsRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SliceCustomizer(Set.of(String.class)))
                .withMessageContainingAll("java.lang.String", "@Import");
    }
}

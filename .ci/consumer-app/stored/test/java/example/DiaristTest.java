package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.Store;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class DiaristTest {
    @Test
    void testHasAnEmptyStore(@Autowired Diarist diarist, @Autowired Store store) {
        store.flush();
        assertThat(diarist.start).isOne();
    }
}

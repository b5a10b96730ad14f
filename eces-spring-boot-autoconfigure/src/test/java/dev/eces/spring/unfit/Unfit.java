package dev.eces.spring.unfit;

import dev.eces.core.Component;
import dev.eces.store.Stored;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;

/** An application with a class that cannot be stored. */
@AutoConfigurationPackage
public class Unfit {
    @Stored
    static class Parcel extends Component {
        Object content;
    }
}

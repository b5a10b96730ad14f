package example;

import dev.eces.core.Component;
import dev.eces.store.Stored;
import java.time.Instant;
import java.util.List;

@Stored
class Diary extends Component {
    record Start(int number, Instant time) {}

    List<Start> starts = List.of();
}

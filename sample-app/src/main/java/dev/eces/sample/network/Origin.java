package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.store.Stored;
import java.util.UUID;

/** Says which upload the nodes and links are from. It is committed with them. */
@Stored
final class Origin extends Component {
    final UUID upload;
    final String title;

    Origin(UUID upload, String title) {
        this.upload = upload;
        this.title = title;
    }
}

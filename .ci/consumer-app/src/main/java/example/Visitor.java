package example;

import dev.eces.core.Component;

class Visitor extends Component {
    final String name;

    Visitor(String name) {
        this.name = name;
    }
}

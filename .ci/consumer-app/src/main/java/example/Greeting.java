package example;

import dev.eces.core.Component;

class Greeting extends Component {
    final String text;

    Greeting(String text) {
        this.text = text;
    }
}

package dev.eces.core.threading.bank;

import dev.eces.core.Component;

/** Put on and taken off by threads that race, so that entities keep entering and leaving a family. */
final class Flag extends Component {}

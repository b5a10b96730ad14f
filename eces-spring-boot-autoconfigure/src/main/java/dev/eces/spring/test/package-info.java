/** The test slice, {@link dev.eces.spring.test.EcesTest}. */
@NullMarked
package dev.eces.spring.test;

import org.jspecify.annotations.NullMarked;

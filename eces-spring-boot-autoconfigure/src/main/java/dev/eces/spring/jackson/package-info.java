/**
 * Components and entities in an application's JSON. The two Jacksons share no type but their annotations, so each has
 * a module of its own over the same rules. A module changes only what Jackson would do by default, which is why a
 * user's serializer wins in whichever order the modules are registered.
 */
@NullMarked
package dev.eces.spring.jackson;

import org.jspecify.annotations.NullMarked;

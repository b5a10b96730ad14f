/** Chooses the database, opens the store on the context's world, and reports its health. Loaded only with eces-store. */
@NullMarked
package dev.eces.spring.store;

import org.jspecify.annotations.NullMarked;

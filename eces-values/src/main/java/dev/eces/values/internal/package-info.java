/**
 * Checks classes, and turns their instances into JSON text and back. {@link ValueFormat} is the way in, for the
 * store and for calls between worlds. It is immutable, so that all threads and worlds share it.
 *
 * <p>Reflection is resolved once, into a tree of codecs. Jackson's parser reads, but its data binding is not used: it
 * would obey annotations that are meant for a web API, and its defaults may change while stored text may not. The
 * text is written here, so that a lone surrogate is escaped while other characters stay readable in SQL.
 *
 * <p>Format 1:
 *
 * <ul>
 *   <li>A component, record or plain class is an object with a member for each field, a superclass's first.
 *   <li>Under {@code JsonTypeInfo}, the member {@code "@type"} names the subtype. A subtype that is an enum or a value
 *       type is in the member {@code "@value"}.
 *   <li>A value type is whatever its {@code JsonValue} is.
 *   <li>Numbers are numbers, but for {@code "NaN"}, {@code "Infinity"} and {@code "-Infinity"}. An entity is its id.
 *   <li>A character, enum, UUID or time is a string, the last in ISO 8601. A {@code byte[]} is a Base64 string.
 *   <li>Other arrays, lists and sets are arrays, and maps are objects, all in their order of iteration.
 * </ul>
 *
 * <p>An order is lost only where the class itself asks for {@code Set.copyOf} or {@code Map.copyOf}: in an indexed
 * field, or in a record's constructor.
 */
@NullMarked
package dev.eces.values.internal;

import org.jspecify.annotations.NullMarked;

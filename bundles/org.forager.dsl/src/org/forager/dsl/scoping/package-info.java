/**
 * The scope provider that Xtext's generated module asks for. It is empty, because {@code dsl.names}
 * resolves all names.
 */
package org.forager.dsl.scoping;

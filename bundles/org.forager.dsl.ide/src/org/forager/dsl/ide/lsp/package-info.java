/**
 * Offers the editor services over the Language Server Protocol. Start with {@link LspSession};
 * {@link LspRequests} answers each request.
 */
package org.forager.dsl.ide.lsp;

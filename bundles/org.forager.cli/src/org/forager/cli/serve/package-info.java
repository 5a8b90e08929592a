/**
 * The protocol of {@code forager serve}. Start with {@link LineServer}; {@link ServedModels} does
 * the work.
 */
package org.forager.cli.serve;

/** Creates, installs and removes a user's plug-ins. Start with {@link UserPlugins}. */
package org.forager.plugins;

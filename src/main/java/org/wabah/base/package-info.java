/** What every other package shares: the one exception and the shape of a result. */
package org.wabah.base;

/** Compartmental epidemic models. Start at {@link org.wabah.Wabah}. */
package org.wabah;

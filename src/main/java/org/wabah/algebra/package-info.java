/** Formulas: parsing, exact derivatives, simplification and LaTeX. */
package org.wabah.algebra;

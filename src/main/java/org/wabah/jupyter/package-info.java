/** The bridge to a Java kernel of Jupyter: display and progress. */
package org.wabah.jupyter;

/** How results become pages, figures and files. Not part of the public API. */
package org.wabah.view.internal;

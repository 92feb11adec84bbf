/**
 * Case figures: the files that people really have, read into a dated {@link org.wabah.data.Series},
 * and the catalogue of public series that can be downloaded.
 */
package org.wabah.data;

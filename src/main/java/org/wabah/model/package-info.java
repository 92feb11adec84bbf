/** The model: its text format and its immutable form. */
package org.wabah.model;

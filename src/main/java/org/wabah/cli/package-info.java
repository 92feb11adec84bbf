/** The command line. Its contract is the commands and their output, not these classes. */
package org.wabah.cli;

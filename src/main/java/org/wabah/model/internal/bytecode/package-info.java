/**
 * Turns straight-line programs into JVM bytecode. A program holds only operations, indices and
 * numbers, so no text of a user's can reach the generated code.
 */
package org.wabah.model.internal.bytecode;

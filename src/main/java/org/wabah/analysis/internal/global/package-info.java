/** Global sensitivity: ranges, sampling designs, responses and the estimators of the indices. */
package org.wabah.analysis.internal.global;

/** Published papers: their models, what they print, and ledgers of printed against computed. */
package org.wabah.paper;

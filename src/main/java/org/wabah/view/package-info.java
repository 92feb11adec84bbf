/** Results as pictures: plots, flow diagrams and sliders. */
package org.wabah.view;

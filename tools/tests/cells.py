"""The notebook that the browser tests open. It lies in a folder directly under target/."""

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

PROSE = r"""# In a browser

An outbreak grows if $R_0 = \frac{\beta}{\gamma} > 1$."""

SET_UP = """%classpath ../wabah.jar
import org.wabah.view.*;
import org.wabah.view.internal.*;
org.wabah.jupyter.Notebook.install();"""

FORMULA = r'new Page().formula("R_0 = \\frac{\\beta}{\\gamma}", "R0 = beta/gamma")'
PLOT = 'Plot.empty().line("I", new double[] {0, 1, 2}, new double[] {1, 3, 2})'
SLIDER = """((SliderPlot) SliderPlot.of(List.of(Knob.around("beta", 0.3)), values ->
    new SliderPlot.Scene(Plot.empty().line("I", new double[] {0, 1}, new double[] {1, values[0]}),
        "R0"))).page()"""

# Must print BEGUN and then run for minutes, unless it is interrupted.
BEGUN = "begun"
LONG = f"""System.out.println("{BEGUN}");
for (long i = 0; i < 1e13; i++) org.wabah.base.internal.Work.checkInterrupted();"""


def cells() -> list[NotebookNode]:
    return [new_markdown_cell(PROSE), *map(new_code_cell, (SET_UP, FORMULA, PLOT, SLIDER))]

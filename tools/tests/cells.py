"""The notebook that the browser tests open. It lies in a folder directly under target/."""

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

PROSE = r"""# In a browser

An outbreak grows if $R_0 = \frac{\beta}{\gamma} > 1$."""

CODE = (
    "%classpath ../wabah.jar\nimport static org.wabah.Wabah.*;",
    '''var m = model("""
    compartment S = 990
    compartment I = 10
    compartment R = 0
    infected I
    parameter beta = 0.3
    parameter gamma = 0.1
    S -> I : beta*S*I/1000
    I -> R : gamma*I
    """);
r0(m)''',
    'plot(simulate(m, 100), "I")',
    'sliders(m, 100, "I", "beta")',
)

# Prints BEGUN and then runs for hours, unless it is interrupted.
BEGUN = "begun"
LONG = f"""System.out.println("{BEGUN}");
for (int i = 0; i < 1_000_000_000; i++) simulate(m, 100);"""


def cells() -> list[NotebookNode]:
    return [new_markdown_cell(PROSE), *map(new_code_cell, CODE)]

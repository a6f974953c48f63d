namespace MaNotebooks.Display;

/// <summary>What shows a kernel's outputs, which decides the form of a chart.</summary>
internal enum FrontEnd
{
    /// <summary>Polyglot Notebooks, or any editor on the stock kernel. A chart is a page that draws itself.</summary>
    Editor,

    /// <summary>A client of the tool's own Jupyter kernel. A chart is Plotly's JSON.</summary>
    Jupyter,

    /// <summary>The tool's runner. A chart is Plotly's JSON, and nobody watches the progress.</summary>
    Runner,
}

// Loads the library and connects it to the kernel.
#r "bin/FSharp.Core.dll"
#r "bin/DynamicObj.dll"
#r "bin/Plotly.NET.dll"
#r "bin/Plotly.NET.CSharp.dll"
#r "bin/MathNet.Numerics.dll"
#r "bin/Microsoft.ML.DataView.dll"
#r "bin/Microsoft.Data.Analysis.dll"
#r "bin/MaNotebooks.dll"
#r "bin/MaNotebooks.Data.dll"
#r "bin/MaNotebooks.Display.dll"

using System.IO;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;
using MaNotebooks.Channels;
using MaNotebooks.Sounding;
using MaNotebooks.Estimation;
using MaNotebooks.Evaluation;
using MaNotebooks.Experiments;
using MaNotebooks.Data;
using MaNotebooks.Display;
using Complex = System.Numerics.Complex;
using Generate = MathNet.Numerics.Generate;
using GenericChart = Plotly.NET.GenericChart;
using Formatter = Microsoft.DotNet.Interactive.Formatting.Formatter;

Notebook.Connect(
    register: (type, mimeType, format) =>
    {
        Formatter.Register(type, (object value, TextWriter writer) => writer.Write(format(value)), mimeType);

        // A chart is registered as a picture and as a page, and the notebook keeps both.
        string[] kept =
            type == typeof(Plotly.NET.GenericChart) && mimeType == "text/html" ? [mimeType, "image/svg+xml"] : [mimeType];
        Formatter.SetPreferredMimeTypesFor(type, kept);
    },
    cell: () =>
    {
        // Simulations report from other threads, where the kernel no longer knows which cell is running.
        var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
        Microsoft.DotNet.Interactive.Formatting.DisplayedValue line = null;
        void Show(string text)
        {
            if (line == null)
                line = Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(cell, text, "text/plain");
            else
                line.Update(text);
        }

        return (Show, cell.CancellationToken);
    });

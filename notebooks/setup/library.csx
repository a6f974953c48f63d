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
#r "bin/MaNotebooks.Interactive.dll"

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

MaNotebooks.Interactive.WorkbookKernel.Connect();

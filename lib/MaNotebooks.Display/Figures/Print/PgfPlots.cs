using MaNotebooks.Display.Figures.Still;

namespace MaNotebooks.Display.Figures.Print;

/// <summary>Writes a figure of curves as source for pgfplots.</summary>
internal static class PgfPlots
{
    // In points: what a panel's ticks and titles take, and one letter of the legend with an entry's sample line.
    private const double AxisRoom = 42, HeadingRoom = 14, SlantRoom = 20, LetterWidth = 4.3, SampleWidth = 28;

    public static string ToTex(this Figure figure, double widthPoints)
    {
        int columns = figure.ColumnsIn(widthPoints);
        double width = widthPoints / columns, height = width * PrintStyle.AspectOf(width);
        double inner = width - AxisRoom - 4;
        double pitch = height + HeadingRoom + (figure.Panels.Any(panel => IsCrowded(panel.X, inner)) ? SlantRoom : 0);
        var panels = figure.Panels.Select((panel, i) =>
            AxisOf(panel, inner, height - AxisRoom + 10, at: (i % columns * width, -(i / columns) * pitch)));

        // Alone, it gets a page that is large enough, even for a legend of one entry a line.
        int entries = PlottedNumbers.CurvesOf(figure).DistinctBy(curve => curve.Name).Count();
        double pageHeight = Math.Ceiling((double)figure.Panels.Count / columns) * pitch + HeadingRoom * (entries + 2);
        return Invariant($$"""
            % {{TexText.Of(figure.Title)}}
            % This compiles as it is. A paper that has \usepackage{pgfplots} can also \input it.
            \ifdefined\pgfplotsset
              \def\figurestart{}\def\figurestop{}%
            \else
              \def\figurestart{\documentclass{article}\usepackage{pgfplots}\pagestyle{empty}%
                \usepackage[papersize={{{widthPoints + 72:0.#}}bp,{{pageHeight + 72:0.#}}bp},margin=36bp]{geometry}%
                \begin{document}\noindent}%
              \def\figurestop{\end{document} }%
            \fi
            \figurestart
            \begin{tikzpicture}[font=\fontsize{{{PrintStyle.TypeSize}}}{{{PrintStyle.TypeSize + 1}}}\selectfont]
            \pgfplotsset{compat=1.11}
            {{string.Concat(panels)}}{{LegendOf(figure, widthPoints)}}\end{tikzpicture}%
            \figurestop

            """);
    }

    private static string AxisOf(Panel panel, double width, double height, (double X, double Y) at)
    {
        string[] options =
        [
            Invariant($"at={{({at.X:0.#}bp,{at.Y:0.#}bp)}}, scale only axis, width={width:0.#}bp, height={height:0.#}bp"),
            "grid=major, grid style={black!12}, unbounded coords=jump, scaled ticks=false",
            .. OptionsOf("x", panel.X), .. OptionsOf("y", panel.Y),
            .. Enumerable.Repeat("xticklabel style={rotate=30, anchor=north east}", IsCrowded(panel.X, width) ? 1 : 0),
            .. panel.Heading == ""
            ? [] : new[] { $"title={{{TexText.Of(panel.Heading)}}}, title style={{yshift=-5bp}}" },
            .. Enumerable.Repeat("axis equal image", panel.HasEqualScales ? 1 : 0),
            .. Enumerable.Repeat("hide axis", panel.HidesAxes ? 1 : 0),
        ];
        var layers = panel.Layers.Select(layer => Drawn(layer, panel.Y));
        return $"\\begin{{axis}}[\n  {string.Join(",\n  ", options)}]\n{string.Concat(layers)}\\end{{axis}}\n";
    }

    private static bool IsCrowded(Axis axis, double width) =>
        axis.Ticks is [_, _, ..] ticks && LetterWidth * ticks.Max(tick => tick.Label.Length) > width / ticks.Count;

    private static IEnumerable<string> OptionsOf(string name, Axis axis)
    {
        yield return $"{name}label={{{TexText.Of(axis.Title)}}}";
        yield return axis.IsLogarithmic
            ? $"{name}mode=log"
            : $"{name}ticklabel style={{/pgf/number format/fixed, /pgf/number format/precision=8}}";
        if (axis.Range is var (from, to))
        {
            string direction = from > to ? $", {name} dir=reverse" : "";
            yield return Invariant($"{name}min={Math.Min(from, to):G6}, {name}max={Math.Max(from, to):G6}{direction}");
        }

        if (axis.Ticks is { } ticks)
        {
            yield return $"{name}tick={{{string.Join(',', ticks.Select(tick => Invariant($"{tick.Value:G6}")))}}}";
            yield return $"{name}ticklabels={{{string.Join(',', ticks.Select(tick => $"{{{TexText.Of(tick.Label)}}}"))}}}";
        }
    }

    private static string Drawn(Layer layer, Axis y) => layer switch
    {
        Curve curve => Plot(curve, y),
        Label label => $"\\node[{Colour(label.Colour)}] at {At(label.At)} "
            + $"{{{TexText.Of(string.Concat(label.Runs.Select(run => run.Text)))}}};\n",
        Arrow arrow => $"\\draw[->, {Colour(arrow.Colour)}] {At(arrow.From)} -- {At(arrow.To)};\n",
        Shape shape => $"\\draw[{Colour(shape.Edge.Colour)}, {DashOf(shape.Edge.Dash)}] {Outline(shape)};\n",
        _ => throw new InvalidOperationException("A map has no form in TeX."),
    };

    private static string Outline(Shape shape)
    {
        var ((left, bottom), (right, top)) = (shape.From, shape.To);
        return shape.Kind switch
        {
            ShapeKind.Line => $"{At(shape.From)} -- {At(shape.To)}",
            ShapeKind.Rect => $"{At(shape.From)} rectangle {At(shape.To)}",
            _ => At(((left + right) / 2, (bottom + top) / 2))
                + Invariant($" ellipse [x radius={(right - left) / 2:G6}, y radius={(top - bottom) / 2:G6}]"),
        };
    }

    private static string Plot(Curve curve, Axis axis)
    {
        if (!curve.Points.Any(point => double.IsFinite(point.X + point.Y)))
            return "";
        string Row((double X, double Y) point, int i)
        {
            var (below, above) = i < curve.Errors?.Count ? curve.Errors[i] : default;
            static double Finite(double reach) => double.IsFinite(reach) ? reach : 0;

            // An interval that reaches zero runs off a logarithmic axis.
            below = axis.IsLogarithmic ? Math.Min(below, 0.999 * point.Y) : below;
            string bar = curve.Errors is null ? "" : Invariant($" += (0,{Finite(above):G6}) -= (0,{Finite(below):G6})");
            return double.IsFinite(point.X + point.Y)
                ? Invariant($"  ({point.X:G6},{point.Y:G6}){bar}\n") : "  (nan,nan)\n";
        }

        int step = curve.Marker?.MostShown is > 0 and int most ? (curve.Points.Count + most - 1) / most : 1;
        string bars =
            curve.Errors is null ? "" : ", error bars/.cd, y dir=both, y explicit, error bar style={solid, thin}";
        var labels = curve.Points.Zip(curve.PointLabels ?? [], (at, label) =>
            $"\\node[{label.Side.ToString().ToLowerInvariant()}] at {At(at)} {{{TexText.Of(label.Text)}}};\n");
        return $"% {TexText.Of(curve.Name)}\n"
            + Invariant($"\\addplot[{LookOf(curve)}, mark repeat={step}{bars}] coordinates {{\n")
            + $"{string.Concat(curve.Points.Select(Row))}}};\n{string.Concat(labels)}";
    }

    // One legend serves all the panels, and stands below them, where it can cover no data.
    private static string LegendOf(Figure figure, double widthPoints)
    {
        Curve[] entries = [.. figure.Legend];
        if (entries.Length == 0)
            return "";
        double widest = SampleWidth + LetterWidth * entries.Max(curve => curve.Name.Length);
        var lines = entries.Select(
            curve => $"\\addlegendimage{{{LookOf(curve)}}}\\addlegendentry{{{TexText.Of(curve.Name)}}}\n");
        return "\\coordinate (foot) at (current bounding box.south);\n"
            + "\\begin{axis}[at={(foot)}, hide axis, scale only axis, width=1bp, height=1bp, xmin=0, xmax=1, ymin=0, ymax=1,\n"
            + Invariant($"  legend columns={Math.Max(1, (int)(widthPoints / widest))}, legend cell align=left, ")
            + $"legend style={{at={{(0,0)}}, anchor=north, draw=none}}]\n{string.Concat(lines)}\\end{{axis}}\n";
    }

    private static string LookOf(Curve curve)
    {
        string line =
            curve.Line is { Dash: not Dash.None } stroke ? $"line width=0.8bp, {DashOf(stroke.Dash)}" : "only marks";
        if (curve.Marker is not { Symbol: not Symbol.Arrow } marker)
            return $"{Colour(curve.Colour)}, {line}, mark=none";
        var (shape, degrees) = marker.Symbol switch
        {
            Symbol.Square => ("square*", 0),
            Symbol.Diamond => ("diamond*", 0),
            Symbol.TriangleUp => ("triangle*", 0),
            Symbol.TriangleDown => ("triangle*", 180),
            Symbol.TriangleLeft => ("triangle*", 90),
            Symbol.X => ("x", 0),
            Symbol.Cross => ("+", 0),
            Symbol.Star => ("star", 0),
            Symbol.Pentagon => ("pentagon*", 0),
            Symbol.Hexagon => ("pentagon*", 180),
            Symbol.Hexagram => ("asterisk", 0),
            Symbol.Bowtie => ("Mercedes star", 0),
            _ => ("*", 0),
        };
        shape = !marker.IsOpen ? shape : shape == "*" ? "o" : shape.TrimEnd('*');
        return Invariant($"{Colour(curve.Colour)}, {line}, mark={shape}, mark size={marker.Size / 4:0.##}bp, ")
            + Invariant($"mark options={{solid, rotate={degrees}}}");
    }

    private static string DashOf(Dash? dash) => dash switch
    {
        Dash.Dash => "dashed",
        Dash.Dot => "densely dotted",
        Dash.Dashdot => "dashdotted",
        _ => "solid",
    };

    private static string Colour(string css)
    {
        OxyPlot.OxyColor colour = OxyLooks.Colour(css);
        return Invariant($"color={{rgb,255:red,{colour.R};green,{colour.G};blue,{colour.B}}}");
    }

    private static string At((double X, double Y) point) => Invariant($"(axis cs:{point.X:G6},{point.Y:G6})");
}

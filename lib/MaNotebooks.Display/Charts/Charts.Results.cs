namespace MaNotebooks.Display;

// Simulated NMSE curves.
public static partial class Charts
{
    private const string BoundSuffix = " bound";

    /// <summary>Mean NMSE against SNR with 95% intervals, as in Fig. 3. A bound is dashed, in the colour of its scheme.</summary>
    /// <param name="points">The curves.</param>
    /// <param name="stored">Results of a longer run. They become the lines, and <paramref name="points"/> the open markers beside them.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart NmseVersusSnr(IEnumerable<CurvePoint> points, IEnumerable<CurvePoint>? stored = null,
        string title = "NMSE against SNR (simulated)") =>
        NmseCurves(title, "SNR (dB)", point => point.SnrDb, points, stored);

    /// <summary>Mean NMSE against K with 95% intervals, as in Fig. 4.</summary>
    /// <inheritdoc cref="NmseVersusSnr"/>
    public static GenericChart NmseVersusExtraPairs(IEnumerable<CurvePoint> points,
        IEnumerable<CurvePoint>? stored = null, string title = "NMSE against K (simulated)") =>
        NmseCurves(title, "extra position pairs K", point => point.ExtraPairs, points, stored);

    /// <summary>Mean NMSE against the number of pilots, with 95% intervals.</summary>
    /// <inheritdoc cref="NmseVersusSnr"/>
    public static GenericChart NmseVersusPilots(IEnumerable<CurvePoint> points, IEnumerable<CurvePoint>? stored = null,
        string title = "NMSE against pilots (simulated)") =>
        NmseCurves(title, Axis.Log("pilots"), point => point.Pilots, points, stored);

    private static GenericChart NmseCurves(string title, Axis axis, Func<CurvePoint, double> x,
        IEnumerable<CurvePoint> points, IEnumerable<CurvePoint>? stored)
    {
        CurvePoint[] live = [.. points], kept = [.. stored ?? []], all = [.. kept, .. live];
        RequireSome(all.Length, "points");
        static bool IsBound(CurvePoint point) => point.Scheme.EndsWith(BoundSuffix, StringComparison.Ordinal);
        static (string Scheme, string Layout) Family(CurvePoint point) =>
            (IsBound(point) ? point.Scheme[..^BoundSuffix.Length] : point.Scheme, point.Layout);
        var families = all.Select(Family).Distinct().ToList();
        var looks = SchemeLooks.For(families);
        Axis errors = Framed(Axis.Log("mean NMSE (dB)"), all.Select(point => point.Nmse)) with { IsMarkedInDecibels = true };
        var canvas = new Canvas(title, height: 500).Panel(Framed(axis, all.Select(x)), errors);

        foreach (var (set, beside) in new[] { (kept, false), (live, kept.Length > 0) })
        {
            foreach (var curve in set.GroupBy(point => (Family: Family(point), IsBound: IsBound(point))))
            {
                CurvePoint[] sorted = [.. curve.OrderBy(x)];
                int index = looks[curve.Key.Family];
                string color = ChartStyle.Colour(index), symbol = ChartStyle.Symbol(index), name = NameOf(curve.Key.Family, families);
                var places = sorted.Select(point => (x(point), point.Nmse));
                if (curve.Key.IsBound)
                {
                    var bound = canvas.Scatter($"bound: {name}", places, beside ? null : new { color, width = 1.2, dash = "dash" },
                        new { color, symbol = $"{symbol}-open", size = beside ? 8 : 4 });
                    HoverInDecibels(bound, sorted);
                    continue;
                }

                bool hasLine = !beside || !kept.Any(point => Family(point) == curve.Key.Family);
                var trace = canvas.Scatter(name, places, hasLine ? new { color, width = 2 }
                    : null, new { color, symbol = beside ? $"{symbol}-open" : symbol, size = beside ? 12 : 7 });
                HoverInDecibels(trace, sorted);
                trace.SetProperty("error_y", new
                {
                    symmetric = false,
                    array = sorted.Select(point => ChartStyle.Round(point.NmseHigh - point.Nmse)).ToArray(),
                    arrayminus = sorted.Select(point => ChartStyle.Round(point.Nmse - point.NmseLow)).ToArray(),
                    color,
                    thickness = 1,
                    width = 3,
                });
            }
        }

        if (kept.Length > 0 && live.Length > 0)
        {
            (double, double)[] nowhere = [(double.NaN, double.NaN)];
            canvas.Scatter(Invariant($"stored: {kept[0].Trials:N0} trials"), nowhere, new { color = "#777777" }, new { color = "#777777", size = 7 });
            canvas.Scatter(Invariant($"live: {live[0].Trials:N0} trials"), nowhere, null, new { color = "#777777", symbol = "circle-open", size = 12 });
        }

        return canvas.Finish();
    }

    private static void HoverInDecibels(Plotly.NET.Trace trace, CurvePoint[] points)
    {
        trace.SetProperty("hovertext", points.Select(point => Invariant($"{Decibels.FromPower(point.Nmse):0.0} dB")).ToArray());
        trace.SetProperty("hoverinfo", "x+text+name");
    }

    // Says only what tells a curve from the others.
    private static string NameOf((string Scheme, string Layout) family, List<(string Scheme, string Layout)> families)
    {
        static string Pretty(string name) => name switch
        {
            "proposed" => "STRCS",
            "spread" => "own plan",
            "upa" or "em" or "rp" or "rps" or "peam" => name.ToUpperInvariant(),
            _ => name,
        };
        bool layoutsDiffer = families.Where(other => other.Layout is not ("grid" or "custom")).DistinctBy(other => other.Layout).Count() > 1;
        return layoutsDiffer && family.Layout is not ("grid" or "custom") ? $"{Pretty(family.Scheme)}, {Pretty(family.Layout)}" : Pretty(family.Scheme);
    }
}

namespace MaNotebooks.Experiments;

/// <summary>A number that the letter states, beside ours.</summary>
/// <param name="Name">What is claimed.</param>
/// <param name="Unit">"%", "dB" or "pilots".</param>
/// <param name="Letter">The letter's value.</param>
/// <param name="Ours">Our value, with its 95% interval.</param>
public sealed record Claim(string Name, string Unit, double Letter, Interval Ours)
{
    /// <summary>Whether the letter's value lies in our interval. The letter's own sampling error is unknown and not allowed for.</summary>
    public bool WithinInterval => Letter >= Ours.Low && Letter <= Ours.High;

    /// <summary>The claims about Fig. 3, from points that were just simulated.</summary>
    public static IReadOnlyList<Claim> OfFigure3(IReadOnlyList<CurvePoint> points)
    {
        CurvePoint At(string layout, double snrDb) => Find(points, p => p.Layout == layout && p.SnrDb == snrDb && p.Scheme is "proposed" or "em", $"{layout} at {snrDb} dB");
        Claim Over(string layout, double letter) => Improvement($"UPA's improvement over {layout} at 25 dB", letter, At("upa", 25), At(layout, 25));
        static Claim Count(string name, double letter, int ours) => new(name, "pilots", letter, new(ours, ours, ours));
        return
        [
            Over("square", 65.8),
            Over("cross", 94.7),
            Over("circle", 54.3),
            new("SNR below which UPA beats EM", "dB", 12, Crossover([.. Experiments.Letter.SnrsDb.Select(snrDb => (At("upa", snrDb), At("grid", snrDb)))])),
            Count("Pilots of STRCS", 527, At("upa", 25).Pilots),
            Count("Pilots of EM", 160_000, At("grid", 25).Pilots),
        ];
    }

    /// <summary>The claims about Fig. 4, from points that were just simulated.</summary>
    public static IReadOnlyList<Claim> OfFigure4(IReadOnlyList<CurvePoint> points)
    {
        CurvePoint Of(string scheme) => Find(points, p => p.Scheme == scheme && p.ExtraPairs == 10, $"{scheme} at K = 10");
        Claim Over(string scheme, double letter) => Improvement($"Improvement over {scheme.ToUpperInvariant()} at K = 10", letter, Of("proposed"), Of(scheme));
        return [Over("rp", 88.9), Over("rps", 52.2), Over("peam", 88.6)];
    }

    private static CurvePoint Find(IReadOnlyList<CurvePoint> points, Func<CurvePoint, bool> wanted, string what) =>
        points.FirstOrDefault(point => wanted(point) && point.Samples.Count > 0)
        ?? throw new ArgumentException($"The claims need a freshly simulated point for {what}.");

    private static Claim Improvement(string name, double letter, CurvePoint ours, CurvePoint other)
    {
        var (value, low, high) = Interval.OfImprovement(ours.Samples, other.Samples);
        return new(name, "%", letter, new(100 * value, 100 * low, 100 * high));
    }

    // Where the two curves meet, on straight lines in decibels between the simulated SNRs.
    private static Interval Crossover((CurvePoint Ours, CurvePoint Other)[] curves)
    {
        double[] gaps = [.. curves.Select(pair => Math.Log(pair.Ours.Nmse / pair.Other.Nmse))];
        int above = Array.FindIndex(gaps, gap => gap > 0);
        above = above < 0 ? gaps.Length - 1 : Math.Max(1, above);
        var (left, right) = (curves[above - 1], curves[above]);
        double step = right.Ours.SnrDb - left.Ours.SnrDb, rise = gaps[above] - gaps[above - 1], share = -gaps[above - 1] / rise;
        double[] terms = [.. Interval.LogRatioTerms(left.Ours.Samples, left.Other.Samples)
            .Zip(Interval.LogRatioTerms(right.Ours.Samples, right.Other.Samples), (a, b) => (1 - share) * a + share * b)];
        double snrDb = left.Ours.SnrDb + share * step, width = Interval.HalfWidth(terms) * Math.Abs(step / rise);
        return new(snrDb, snrDb - width, snrDb + width);
    }
}

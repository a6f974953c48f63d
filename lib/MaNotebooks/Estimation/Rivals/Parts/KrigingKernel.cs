using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>A correlation that depends only on how far each antenna moves, and the plane waves that have it.</summary>
/// <param name="Spread">Where its power lies among the angles; null for a Gaussian bell around broadside.</param>
/// <param name="Bandwidth">How far out the angles reach. For a bell it is two standard deviations.</param>
internal sealed record KrigingKernel(Spread? Spread, double Bandwidth)
{
    private const double EndOfTable = 240;

    // An isotropic field's waves hold for moves of up to this many of its shortest waves.
    private const double LongestReach = 100;

    private readonly RadialCorrelation? profile = Spread is { } spread ? RadialCorrelation.Of(spread) : null;

    /// <summary>Waves from every direction of space: sin(2πd) / (2πd).</summary>
    public static KrigingKernel Rich { get; } = new(Refined.Spread.Sphere, 1);

    /// <summary>Those that the evidence chooses from.</summary>
    public static IReadOnlyList<KrigingKernel> All { get; } =
    [
        .. from spread in Enum.GetValues<Spread>().Cast<Spread?>().Append(null)
           from bandwidth in new[] { 0.1, 0.15, 0.22, 0.33, 0.5, 0.7, 1, 1.3 }
           select new KrigingKernel(spread, bandwidth),
    ];

    public double Between(PositionPair first, PositionPair second) =>
        At(first.Tx.DistanceTo(second.Tx)) * At(first.Rx.DistanceTo(second.Rx));

    /// <summary>
    /// At most so many waves, and their shares of the power, that have this correlation across a region.
    /// </summary>
    public (VirtualAngle Angle, double Share)[] Waves(Region region, int most)
    {
        const double FinestMerge = 4, Coarsening = 0.9, LeastShareKept = 0.9;
        if (region.IsFixed)
            return [(default, 1)];
        double diagonal = double.Hypot(region.Width, region.Height);
        var fine = Spread is { } spread
            ? new IsotropicScattering(1, spread, Bandwidth).Waves(Side.Receive, diagonal)
            : Bell(region);

        // Waves much closer than a beam width look alike from inside the region, so they can be merged.
        var waves = Merged(fine, region, FinestMerge);
        for (double perBeam = FinestMerge; waves.Length > most && perBeam > 1; perBeam *= Coarsening)
            waves = Merged(fine, region, perBeam);

        waves = [.. waves.OrderByDescending(wave => wave.Share).Take(most)];
        bool held = waves.Sum(wave => wave.Share) >= LeastShareKept && Bandwidth * diagonal <= LongestReach;
        Require.That(held,
            Invariant($"Kriging cannot hold a field {region.Width:G3} by {region.Height:G3} wavelengths ")
            + Invariant($"in {most:N0} plane waves. ")
            + "Check the unit and the carrier, estimate a smaller region, or use the refined method.");
        return waves;
    }

    private double At(double distance)
    {
        double x = Math.Tau * Bandwidth * distance;
        return x == 0 ? 1
            : profile is null ? Math.Exp(-x * x / 8)
            : x < EndOfTable ? profile.At(x).Value
            : FarAway(x);
    }

    // Past the table, the Bessel functions are damped cosines to a few parts in a million.
    private double FarAway(double x)
    {
        double size = Math.Sqrt(2 / (Math.PI * x));
        return Spread switch
        {
            Refined.Spread.Sphere => Math.Sin(x) / x,
            Refined.Spread.Ring => size * Math.Cos(x - Math.PI / 4 - 1 / (8 * x)),
            _ => 2 * size * Math.Cos(x - 3 * Math.PI / 4 + 3 / (8 * x)) / x,
        };
    }

    // A grid of angles repeats the field. Its period leaves the region and the bell's own reach between two copies.
    private (VirtualAngle Angle, double Share)[] Bell(Region region)
    {
        const double Deviations = 5, MostSteps = 400;
        double deviation = Bandwidth / 2, edge = Deviations * deviation;
        double[] Along(double extent)
        {
            double period = extent + Deviations / (Math.Tau * deviation);
            int steps = extent == 0 ? 0 : (int)Math.Min(MostSteps, edge * period);
            double step = Math.Max(1 / period, edge / MostSteps);
            return [.. Enumerable.Range(-steps, 2 * steps + 1).Select(i => i * step)];
        }

        var angles =
            from theta in Along(region.Width) from phi in Along(region.Height) select new VirtualAngle(theta, phi);
        double Density(VirtualAngle angle) => Math.Exp(-Math.Pow(angle.DistanceTo(default) / deviation, 2) / 2);
        VirtualAngle[] inside = [.. angles.Where(angle => angle.DistanceTo(default) <= edge)];
        double total = inside.Sum(Density);
        return [.. inside.Select(angle => (angle, Density(angle) / total))];
    }

    // One wave for each cell of a grid of angles, at the centre of the power in it.
    private static (VirtualAngle Angle, double Share)[] Merged(
        (VirtualAngle Angle, double Share)[] waves, Region region, double cellsPerBeam)
    {
        (int, int) Cell(VirtualAngle angle) => (
            (int)Math.Round(angle.Theta * region.Width * cellsPerBeam),
            (int)Math.Round(angle.Phi * region.Height * cellsPerBeam));
        return
        [
            .. from cell in waves.GroupBy(wave => Cell(wave.Angle))
               let share = cell.Sum(wave => wave.Share)
               let theta = cell.Sum(wave => wave.Share * wave.Angle.Theta) / share
               let phi = cell.Sum(wave => wave.Share * wave.Angle.Phi) / share
               select (new VirtualAngle(theta, phi), share),
        ];
    }
}

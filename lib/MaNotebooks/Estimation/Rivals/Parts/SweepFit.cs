using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>The least-squares fit of grid sweeps by some plane waves, with gains of their own in each sweep.</summary>
internal sealed class SweepFit : ISeparableFit<SweepFit>
{
    // Close waves would otherwise cancel each other with huge gains. One would suit waves of equal power.
    private const double RidgeShare = 0.1;

    // Every sweep is fitted as a transmit sweep over an area. Across a line, the prior holds the cosine still.
    private static readonly RegionPair Transmitter = new(Region.Square(1), Region.Fixed());

    private readonly GridSweeps sweeps;
    private readonly PathSet paths;
    private readonly double[] ridges;
    private readonly List<Complex[]> gains = [];

    public SweepFit(GridSweeps sweeps, VirtualAngle[] angles, double noise)
    {
        (this.sweeps, paths) = (sweeps, PathSet.Dense(angles, [default]));
        double ridge = Math.Max(RidgeShare * noise * angles.Length, Ridge.LeastNoise * sweeps.Points);
        ridges = [.. angles.Select(_ => ridge)];

        double misfit = 0;
        foreach (Pilot[] measured in sweeps.Measured)
        {
            using SplitMatrix gram = NormalEquations.WithValues(paths, measured);
            RidgeRegression? regression = RidgeRegression.Solve(gram, ridges);
            misfit += regression?.Misfit ?? sweeps.Points;
            gains.Add(regression?.Gains ?? new Complex[angles.Length]);
        }

        int freedom = sweeps.Points - Unknowns;
        Noise = freedom > 0 ? Math.Max(Ridge.LeastNoise, misfit / freedom) : 1;
    }

    public VirtualAngle[] Angles => paths.Departures;

    /// <summary>What was fitted, in complex numbers: for each wave its gains, and its two cosines as one.</summary>
    public int Unknowns => Angles.Length * (sweeps.Slices.Length + 1);

    /// <summary>The variance of what is not explained.</summary>
    public double Noise { get; }

    /// <summary>The fit after up to so many steps on its angles.</summary>
    public SweepFit Refined(int steps) =>
        LevenbergMarquardt.Minimise(new SweepFit(sweeps, Angles, Noise), steps, smallestGain: 0.1);

    public GaussNewtonSystem? Linearise()
    {
        PathParameter[] cosines = PathParameter.Of(paths, Transmitter);
        var system = new GaussNewtonSystem(
            values: [.. cosines.Select(cosine => cosine.ValueIn(paths))],
            limits: [.. cosines.Select(_ => double.MaxValue)],
            priors: [.. cosines.Select(_ => Noise)]);
        foreach (var (measured, ofSweep) in sweeps.Measured.Zip(gains))
        {
            using SplitMatrix gram =
                NormalEquations.WithValues(paths, measured, slopes: new Sensitivity(paths, ofSweep, Transmitter));
            if (!system.Add(gram, ridges))
                return null;
        }

        return system;
    }

    public (SweepFit Fit, double Gain)? TryMove(double[] values)
    {
        VirtualAngle At(int wave) =>
            new(sweeps.X.NearestAlias(values[wave]), sweeps.Y.NearestAlias(values[Angles.Length + wave]));
        var moved = new SweepFit(sweeps, [.. Enumerable.Range(0, Angles.Length).Select(At)], Noise);
        return moved.Noise < Noise ? (moved, sweeps.Points * Math.Log(Noise / moved.Noise)) : null;
    }

    /// <summary>The sweeps, with this fit's values where none was measured.</summary>
    public Complex[][,] Filled() => [.. sweeps.Slices.Zip(gains, Filled)];

    private Complex[,] Filled(Complex?[,] slice, Complex[] sliceGains)
    {
        PositionPair[] places = [.. sweeps.Cells.Select(cell => new PositionPair(cell.Place, default))];
        Complex[] fitted = paths.Responses(sliceGains, places);
        var filled = new Complex[sweeps.X.Count, sweeps.Y.Count];
        foreach (var (cell, value) in sweeps.Cells.Zip(fitted))
            filled[cell.X, cell.Y] = slice[cell.X, cell.Y] ?? value;
        return filled;
    }
}

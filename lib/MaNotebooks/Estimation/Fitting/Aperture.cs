using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// What the measurements span, in space and in frequency. That decides which of a path's parameters show, how far
/// each may go, and how sharply it can be known.
/// </summary>
internal sealed record Aperture
{
    /// <summary>Real paths stay within one. The slack lets an estimate at the rim err on both sides.</summary>
    public const double WidestCosine = 1.1;

    public Aperture(IReadOnlyList<PositionPair> pairs, RegionPair covered)
    {
        double Variance(int axis) => pairs.Select(pair => pair.Coordinate(axis)).PopulationVariance();
        Covered = covered;
        MovingAxes = covered.MovingAxes;
        Variances = [Variance(0), Variance(1), Variance(2), Variance(3)];
    }

    /// <summary>The rectangles around the measured positions.</summary>
    public RegionPair Covered { get; }

    public int[] MovingAxes { get; }

    /// <summary>The variance of each of the four coordinates.</summary>
    public double[] Variances { get; }

    /// <summary>Over a band: delays this many seconds apart look alike at every tone.</summary>
    public double DelayPeriod { get; init; }

    /// <summary>Over a band: the tones' standard deviation.</summary>
    public double ToneSpreadHz { get; init; }

    /// <summary>About the smallest gap in angle that the positions resolve.</summary>
    public double Resolution => 1 / Math.Max(1, Covered.WidestExtent);

    public bool OneSideMoves => Covered.Tx.IsFixed != Covered.Rx.IsFixed;

    /// <summary>A plane ray's gain and angles, counted as complex numbers.</summary>
    public double UnknownsPerRay => 1 + MovingAxes.Length / 2.0;

    /// <summary>A source is taken to be no nearer than a quarter of the region's size.</summary>
    public double LargestInverseRange(Side side) =>
        4 / Math.Max(1, Math.Max(Covered.On(side).Width, Covered.On(side).Height));

    /// <summary>How far from zero a parameter may go.</summary>
    public double Limit(PathParameter parameter) => parameter.Kind switch
    {
        ParameterKind.Delay => double.MaxValue,
        ParameterKind.InverseRange => LargestInverseRange(parameter.Side),
        _ => WidestCosine,
    };

    /// <summary>W: the width of the interval in which a parameter lies, evenly, before any measurement.</summary>
    public double PriorWidth(PathParameter parameter) => parameter.Kind switch
    {
        ParameterKind.Delay => DelayPeriod,
        ParameterKind.InverseRange => 2 * LargestInverseRange(parameter.Side),
        _ => 2,
    };

    /// <summary>One over that prior's variance: 12 / W².</summary>
    public double PriorPrecision(PathParameter parameter) => 12 / Math.Pow(PriorWidth(parameter), 2);

    /// <summary>
    /// The Fisher information on a lone path's parameter, 2 (2π)² SNR var(u). A unit of the parameter turns a value's
    /// phase by u turns: a coordinate for an angle, the tone's offset for a delay, and |position|² / 2 for an inverse
    /// range.
    /// </summary>
    public double Information(PathParameter parameter, double snr)
    {
        // For x spread evenly, var(x² / 2) = var(x)² / 5.
        int x = 2 * (int)parameter.Side, y = x + 1;
        double variance = parameter.Kind switch
        {
            ParameterKind.Delay => ToneSpreadHz * ToneSpreadHz,
            ParameterKind.InverseRange => (Variances[x] * Variances[x] + Variances[y] * Variances[y]) / 5,
            _ => Variances[parameter.Axis],
        };
        return 2 * Math.Tau * Math.Tau * snr * variance;
    }
}

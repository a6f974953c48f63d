using MaNotebooks.Estimation.Fitting;
using PortableLoops = MaNotebooks.Estimation.Refined.ScreeningLoops<
    System.Numerics.Vector<float>, MaNotebooks.Kernels.PortableSingles>;
using WideLoops = MaNotebooks.Estimation.Refined.ScreeningLoops<
    System.Runtime.Intrinsics.Vector512<float>, MaNotebooks.Kernels.WideSingles>;

namespace MaNotebooks.Estimation.Refined;

/// <summary>Plane waves at some positions: the phase of wave p at sample m is 2π positions[m] · angles[p].</summary>
/// <param name="Positions">One for each sample.</param>
/// <param name="Angles">Symmetric: read backwards, the list is its own negative.</param>
internal readonly record struct WaveFamily(Position[] Positions, VirtualAngle[] Angles);

/// <summary>
/// Correlations with many candidate waves, in single precision. They are good to a part in 10⁵ of the values' size, and
/// only choose where a fit in double precision starts. <see cref="GridCorrelator"/> is the exact version.
/// </summary>
internal static class Screening
{
    /// <summary>
    /// Adds |Σ value(m) conj(left wave p) (right wave q)|² at p × the right count + q, for each row of values.
    /// </summary>
    public static void AddPowers(SplitMatrix values, WaveFamily left, WaveFamily right, Span<double> powers)
    {
        if (Simd.IsWide)
            WideLoops.AddPowers(values, left, right, powers);
        else
            PortableLoops.AddPowers(values, left, right, powers);
    }

    /// <summary>
    /// |Σ value(m) conj(spherical wave p)|², without the waves' loss of size, for any angles at one range.
    /// </summary>
    public static void NearPowers(Complex[] values, WaveFamily waves, double inverseRange, Span<double> powers)
    {
        if (Simd.IsWide)
            WideLoops.NearPowers(values, waves, inverseRange, powers);
        else
            PortableLoops.NearPowers(values, waves, inverseRange, powers);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Channels;

/// <summary>What <see cref="PathEnd"/> gives at one position, for a block of them at once. The tests hold the two together.</summary>
internal static class EndRows
{
    /// <summary>Multiplies an end's response into a row that is in polar form, or starts the row with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(in PathEnd end, Side side, PairBlock block, SplitMatrix target, int row, bool isFirst)
    {
        Span<double> xs = block.Axis(2 * (int)side), ys = block.Axis(2 * (int)side + 1);
        Span<double> sizes = target.Re[(row * target.Stride)..], turns = target.Im[(row * target.Stride)..];
        Span<double> sizesSoFar = isFirst ? block.Presence : sizes;
        Vector<double> theta = new(end.Angle.Theta), phi = new(end.Angle.Phi), inverseRange = new(end.InverseRange ?? 0);
        bool curved = end.InverseRange is not null;
        for (nint i = 0, count = block.Padded; i < count; i += Width)
        {
            Vector<double> x = Load(xs, i), y = Load(ys, i), size = Load(sizesSoFar, i), shortening = Fma(x, theta, y * phi);
            if (curved)
            {
                var (distance, exact) = Spherical(shortening, Fma(x, x, y * y), inverseRange);
                (size, shortening) = (size / distance, exact);
            }

            Store(size, sizes, i);
            Store(isFirst ? shortening : shortening + Load(turns, i), turns, i);
        }
    }

    /// <summary>Writes <see cref="PathEnd.Slope"/> along a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteSlope(in PathEnd end, ParameterKind parameter, Side side, PairBlock block, SplitMatrix target, int row)
    {
        Span<double> xs = block.Axis(2 * (int)side), ys = block.Axis(2 * (int)side + 1), coordinates = parameter == ParameterKind.Theta ? xs : ys;
        Span<double> re = target.Re[(row * target.Stride)..], im = target.Im[(row * target.Stride)..];
        Vector<double> theta = new(end.Angle.Theta), phi = new(end.Angle.Phi), inverseRange = new(end.InverseRange ?? 0);
        bool curved = end.InverseRange is not null;
        for (nint i = 0, count = block.Padded; i < count; i += Width)
        {
            Vector<double> real = default, turning = Load(coordinates, i);
            if (curved)
            {
                Vector<double> x = Load(xs, i), y = Load(ys, i), along = Fma(x, theta, y * phi), squared = Fma(x, x, y * y);
                var (distance, shortening) = Spherical(along, squared, inverseRange);
                Vector<double> size = Vector<double>.One / distance, stretch = (inverseRange * squared - along) * size;
                (real, turning) = parameter == ParameterKind.InverseRange
                    ? (-stretch * size, -Fma(shortening, stretch, squared) / (Vector<double>.One + distance))
                    : (turning * inverseRange * size * size, turning * size);
            }

            Store(real, re, i);
            Store(turning * Math.Tau, im, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Distance, Vector<double> Shortening) Spherical(Vector<double> along, Vector<double> squared, Vector<double> inverseRange)
    {
        Vector<double> excess = along + along - inverseRange * squared;
        Vector<double> distance = Vector.SquareRoot(Vector.MaxNative(new(SphericalWave.LeastSquaredDistance), Vector<double>.One - inverseRange * excess));
        return (distance, excess / (Vector<double>.One + distance));
    }
}

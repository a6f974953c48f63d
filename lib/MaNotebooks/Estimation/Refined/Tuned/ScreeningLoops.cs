using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// The loops behind <see cref="Screening"/>. With Hartley's cas = cos + sin, a plane wave is a mix of the cas at its
/// angle and at the opposite one. So one real product over both symmetric lists holds every correlation, at half the
/// work of a complex one.
/// </summary>
internal static class ScreeningLoops<TV, TS>
    where TV : struct
    where TS : ISimd<TV, float>
{
    private const int Block = 128;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPowers(SplitMatrix values, WaveFamily left, WaveFamily right, Span<double> powers)
    {
        int rows = left.Angles.Length, leftLength = Padded(rows), rightLength = Padded(right.Angles.Length);

        // Along a row: the real and then the imaginary part for each row of values, and a gap that spreads rows over
        // the cache.
        int columns = 2 * values.Rows * rightLength, stride = columns + TS.Width;
        using AlignedBuffer<float> leftAngles = Components(left.Angles), rightAngles = Components(right.Angles);
        using AlignedBuffer<float> leftCas = new(Block * leftLength), rightCas = new(rightLength),
            weighted = new(Block * stride), sums = new(rows * stride);
        sums.Slice(0, rows * stride).Clear();
        for (int start = 0; start < values.Columns; start += Block)
        {
            int count = Math.Min(Block, values.Columns - start);
            for (int m = 0; m < count; m++)
            {
                // A power does not depend on the origin, and a near one keeps the phases small enough for single
                // precision.
                WriteCas(ref leftCas.At(m * leftLength), leftAngles, leftLength,
                    left.Positions[start + m].RelativeTo(left.Positions[0]));
                WriteCas(ref rightCas.At(0), rightAngles, rightLength,
                    right.Positions[start + m].RelativeTo(right.Positions[0]));
                for (int row = 0; row < values.Rows; row++)
                {
                    WriteWeighted(ref weighted.At(m * stride + 2 * row * rightLength),
                        ref rightCas.At(0), rightLength, values[row, start + m]);
                }
            }

            ProductTiles<TV, float, TS>.Real(
                Real(leftCas, leftLength).Transposed, Real(weighted, stride), Real(sums, stride),
                new(rows, columns, count));
        }

        for (int row = 0; row < values.Rows; row++)
        {
            var hartley = new Window<float>(
                ref sums.At(2 * row * rightLength), ref sums.At((2 * row + 1) * rightLength), stride, 1);
            AddFromHartley(hartley, rows, right.Angles.Length, powers);
        }
    }

    // The phase of SphericalWave, for a vector of directions at a time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void NearPowers(Complex[] values, WaveFamily waves, double inverseRange, Span<double> powers)
    {
        int length = Padded(waves.Angles.Length);
        using AlignedBuffer<float> angles = Components(waves.Angles), sums = new(2 * length);
        sums.Slice(0, 2 * length).Clear();
        ref float thetas =
            ref angles.At(0), phis = ref angles.At(length), re = ref sums.At(0), im = ref sums.At(length);
        TV one = TS.All(1), inverse = TS.All(inverseRange);
        for (int m = 0; m < values.Length; m++)
        {
            Position at = waves.Positions[m];
            TV x = TS.All(2 * at.X), y = TS.All(2 * at.Y), curve = TS.All(-inverseRange * (at.X * at.X + at.Y * at.Y));
            TV a = TS.All(values[m].Real), b = TS.All(values[m].Imaginary);
            for (nint i = 0; i < length; i += TS.Width)
            {
                TV excess = TS.Fma(x, TS.Load(ref thetas, i), TS.Fma(y, TS.Load(ref phis, i), curve));
                TV distance = TS.Sqrt(TS.Max(default, TS.Fnma(excess, inverse, one)));
                var (sin, cos) = Turns<TV, float, TS>.RoughSinCos(TS.Divide(excess, TS.Add(one, distance)));
                TS.Store(TS.Fma(sin, b, TS.Fma(cos, a, TS.Load(ref re, i))), ref re, i);
                TS.Store(TS.Fnma(sin, a, TS.Fma(cos, b, TS.Load(ref im, i))), ref im, i);
            }
        }

        for (int i = 0; i < waves.Angles.Length; i++)
            powers[i] = new Complex(sums[i], sums[length + i]).Power();
    }

    private static int Padded(int count) => (count + TS.Width - 1) & -TS.Width;

    private static Window<float> Real(AlignedBuffer<float> buffer, int stride) =>
        new(ref buffer.At(0), ref buffer.At(0), stride, 1);

    // All the thetas, and then all the phis.
    private static AlignedBuffer<float> Components(VirtualAngle[] angles)
    {
        int length = Padded(angles.Length);
        var components = new AlignedBuffer<float>(2 * length);
        components.Slice(0, 2 * length).Clear();
        for (int i = 0; i < angles.Length; i++)
            (components[i], components[length + i]) = ((float)angles[i].Theta, (float)angles[i].Phi);
        return components;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void WriteCas(ref float target, AlignedBuffer<float> angles, nint length, Position at)
    {
        ref float components = ref angles.At(0);
        TV x = TS.All(at.X), y = TS.All(at.Y);
        for (nint i = 0; i < length; i += TS.Width)
        {
            TV turns = TS.Fma(x, TS.Load(ref components, i), TS.Multiply(y, TS.Load(ref components, length + i)));
            var (sin, cos) = Turns<TV, float, TS>.RoughSinCos(turns);
            TS.Store(TS.Add(sin, cos), ref target, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteWeighted(ref float target, ref float cas, nint length, Complex value)
    {
        TV re = TS.All(value.Real), im = TS.All(value.Imaginary);
        for (nint i = 0; i < length; i += TS.Width)
        {
            TS.Store(TS.Multiply(re, TS.Load(ref cas, i)), ref target, i);
            TS.Store(TS.Multiply(im, TS.Load(ref cas, i)), ref target, length + i);
        }
    }

    // The correlation at (p, q) is ½ [H(p, q) + H(−p, −q) + j H(−p, q) − j H(p, −q)], and at (−p, −q) it has the other
    // sign of j.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFromHartley(Window<float> hartley, int rows, int columns, Span<double> powers)
    {
        ref float re = ref hartley.Re, im = ref hartley.Im;
        for (int p = 0, minusP = rows - 1; p <= minusP; p++, minusP--)
        {
            nint row = p * hartley.RowStep, opposite = minusP * hartley.RowStep;
            for (int q = 0, minusQ = columns - 1; q < columns; q++, minusQ--)
            {
                double evenRe = Unsafe.Add(ref re, row + q) + Unsafe.Add(ref re, opposite + minusQ);
                double evenIm = Unsafe.Add(ref im, row + q) + Unsafe.Add(ref im, opposite + minusQ);
                double oddRe = Unsafe.Add(ref re, opposite + q) - Unsafe.Add(ref re, row + minusQ);
                double oddIm = Unsafe.Add(ref im, opposite + q) - Unsafe.Add(ref im, row + minusQ);
                powers[p * columns + q] += new Complex(evenRe - oddIm, evenIm + oddRe).Power() / 4;
                if (p < minusP)
                    powers[minusP * columns + minusQ] += new Complex(evenRe + oddIm, evenIm - oddRe).Power() / 4;
            }
        }
    }
}

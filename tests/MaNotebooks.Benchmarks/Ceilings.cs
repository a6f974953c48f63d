using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Benchmarks;

/// <summary>
/// Each kernel beside its ceiling: the time that its arithmetic alone would take, at the rate of multiply-adds that this run measures
/// with no memory traffic. Where the machine has 512-bit vectors, it also gives their gain over the portable ones.
/// </summary>
internal static class Ceilings
{
    private const int Pilots = 527, Rounds = 25, RoundMilliseconds = 20, Steps = 20_000, Chains = 8;

    public static void Run()
    {
        Console.WriteLine(Invariant($"{Simd.Width} doubles a vector"));
        Console.WriteLine("kernel, microseconds, ceiling, share of the ceiling, gain over portable vectors, billion multiply-adds a second");
        Action bareArithmetic = Simd.IsWide ? () => MultiplyAdds<Vector512<double>, WideDoubles>()
            : () => MultiplyAdds<System.Numerics.Vector<double>, PortableDoubles>();
        foreach (var (name, operations, work) in Kernels())
        {
            // Taken in turn, so that a busy machine slows all three alike.
            var rounds = Enumerable.Range(0, Rounds)
                .Select(_ => (Bare: Microseconds(bareArithmetic), Own: Microseconds(work), Portable: Simd.With(false, () => Microseconds(work))))
                .ToArray();
            double rate = Steps * Chains * Simd.Width / rounds.Min(round => round.Bare), ceiling = operations / rate;
            double own = rounds.Min(round => round.Own), portable = rounds.Min(round => round.Portable);
            Console.WriteLine(Invariant($"{name}, {own:0.00}, {ceiling:0.00}, {ceiling / own:0%}, {portable / own:0.00}, {rate / 1000:0}"));
        }
    }

    // Operations are counted in doubles: a complex multiply-add is four, and one in single precision is a half.
    private static IEnumerable<(string Name, double Operations, Action Work)> Kernels()
    {
        SplitMatrix small = Positive(16), spare = new(16, 16);
        small.Scale(1 / small.Trace());
        yield return ("complex product 16 x 16", 4 * Math.Pow(16, 3), () => Products.Multiply(small, small, spare));
        yield return ("Hermitian square 16 x 16", 2 * Math.Pow(16, 3), () => HermitianSquare.Write(small, spare));
        yield return ("Hermitian inverse 16 x 16", 4 * Math.Pow(16, 3), () => Hermitian.Invert(Reset(spare, small)));

        SplitMatrix polar = Drawn(1, 512), waves = new(1, 512);
        yield return ("512 sines and cosines", 30 * 512, () => LongRows.FromPolar(Reset(waves, polar).From(0), 512));

        StrcsResult run = Strcs.Run(new SimulatedSounder(RandomChannel.Draw(), 20));
        PositionPair[] swept = [.. run.Pilots.SkipLast(16).Select(pilot => pilot.Pair)];
        var matrix = new MeasurementMatrix(run.Departures.Angles, run.Arrivals.Angles);

        // Four coarse scans of 26 by 26 atoms, with 16 groups of 16 positions; and 180 products and inverses with 200 squares.
        yield return ("OMP on one side", 4 * 4 * 26 * (256 + 26 * 16), () => Omp.FindDepartures(run.Departures.Sweep));
        yield return ("choosing the pairs", (180 * 4 + 200 * 2) * Math.Pow(16, 3), () => PositionDesign.Optimise(matrix, swept, 16, RegionPair.Letter));

        SplitMatrix columns = Drawn(192, Pilots), gram = new(192, 192);
        yield return ("Gram matrix of 192 columns", 2.0 * 192 * 192 * Pilots, () => LongRows.AddUpperGram(columns, Pilots, gram));

        VirtualAngle[] angles = AngleSampling.Visible(RegionPair.Letter.Tx);
        PathSet rays = PathSet.Paired(angles[..48], angles[^48..]);
        var slopes = new Sensitivity(rays, [.. rays.Links.Select(_ => Complex.One)], RegionPair.Letter);
        yield return ("Gram matrix of 48 rays with derivatives", 34.0 * 49 * 50 / 2 * Pilots, () => NormalEquations.WithValues(rays, run.Pilots, slopes: slopes).Dispose());

        SplitMatrix covariance = Positive(Pilots), factor = covariance.Copy(), tall = Drawn(Pilots, 240), whitened = tall.Copy();
        yield return ("Cholesky factor 527 x 527", 4 * Math.Pow(Pilots, 3) / 6, () => Hermitian.Eliminate(Reset(factor, covariance), Pilots));
        yield return ("whitening 240 columns", 2.0 * Pilots * Pilots * 240, () => Triangular.ForwardSubstitute(factor, Reset(whitened, tall)));

        PositionPair[] pairs = [.. run.Pilots.Select(pilot => pilot.Pair)];
        var cluster = new Cluster(1, default, default, Width: 0.1, Resolution: 0.25);
        yield return ("a cluster's covariance", 31.0 * Pilots * Pilots / 2, () => ScatteringCovariance.Add(cluster, pairs, pairs, covariance));

        SplitMatrix residual = Drawn(1, Pilots);
        WaveFamily sent = new([.. pairs.Select(pair => pair.Tx)], angles), received = new([.. pairs.Select(pair => pair.Rx)], angles);
        var powers = new double[angles.Length * angles.Length];
        yield return ("screening every ray", (double)powers.Length * Pilots, () => Screening.AddPowers(residual, sent, received, powers));
    }

    private static double Microseconds(Action work)
    {
        int runs = 0;
        var clock = Stopwatch.StartNew();
        while (clock.ElapsedMilliseconds < RoundMilliseconds)
        {
            // Batches grow, so that reading the clock costs a short kernel nothing.
            for (int end = runs + 1 + runs / 4; runs < end; runs++)
                work();
        }

        return clock.Elapsed.TotalMicroseconds / runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double MultiplyAdds<TV, TS>()
        where TV : struct
        where TS : ISimd<TV, double>
    {
        TV x = TS.All(1e-3 * Environment.ProcessorCount);
        TV a = TS.All(1), b = TS.All(2), c = TS.All(3), d = TS.All(4), e = TS.All(5), f = TS.All(6), g = TS.All(7), h = TS.All(8);
        for (int i = 0; i < Steps; i++)
        {
            (a, b, c, d) = (TS.Fma(x, x, a), TS.Fma(x, x, b), TS.Fma(x, x, c), TS.Fma(x, x, d));
            (e, f, g, h) = (TS.Fma(x, x, e), TS.Fma(x, x, f), TS.Fma(x, x, g), TS.Fma(x, x, h));
        }

        return TS.Sum(TS.Add(TS.Fma(a, b, TS.Multiply(c, d)), TS.Fma(e, f, TS.Multiply(g, h))));
    }

    private static SplitMatrix Reset(SplitMatrix target, SplitMatrix source)
    {
        target.CopyFrom(source);
        return target;
    }

    private static SplitMatrix Drawn(int rows, int columns)
    {
        var random = new SeededRandom(1, Purpose.Noise);
        var matrix = new SplitMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++)
            matrix[i / columns, i % columns] = random.NextComplexGaussian();
        return matrix;
    }

    private static SplitMatrix Positive(int size)
    {
        using SplitMatrix tall = Drawn(2 * size, size);
        var gram = new SplitMatrix(size, size);
        Products.AddAdjointProduct(tall, tall, tall.Rows, gram);
        return gram;
    }
}

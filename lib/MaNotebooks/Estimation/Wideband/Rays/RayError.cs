using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>The error to expect of fitted rays: their parameters' covariance, carried to the regions and the band.</summary>
internal static class RayError
{
    private const int SamplePairs = 128, SampleValues = 4096;

    /// <summary>The error's mean power, as a share of the sweeps' own.</summary>
    public static double Of(BandFit fit)
    {
        if (fit.Count == 0)
            return 0;
        RayParameter[] parameters = RayParameter.Of(fit.Paths, fit.Data);
        var columns = new RayColumns(fit.Paths, fit.Common.Values) { Parameters = parameters, Gains = fit.Gains };
        BandObservations everywhere = Sample(fit.Data);
        Matrix<double> information = RealGram(columns, fit.Data), wanted = RealGram(columns, everywhere) / everywhere.Count;
        var ofParameters = parameters.Select(free => fit.Noise / Math.Pow(free.Reach(fit.Data), 2));
        double[] priors = [.. fit.Ridges, .. ofParameters, .. fit.Ridges];
        information += CreateMatrix.DenseOfDiagonalArray(priors);

        // Seconds and cosines differ by nine orders of magnitude, so the matrices are balanced first.
        var sizes = information.Diagonal().PointwiseSqrt();
        Matrix<double> balance = sizes.OuterProduct(sizes);
        double trace = information.PointwiseDivide(balance).LU().Solve(wanted.PointwiseDivide(balance)).Trace();
        return fit.Noise * (trace / 2 + (double)fit.Common.Unknowns / fit.Data.Count);
    }

    private static BandObservations Sample(BandObservations data)
    {
        int[] tones = [.. Enumerable.Range(0, data.Grid.Count)];
        var values = new Complex[tones.Length];
        PositionPair[] pairs = PilotPlan.Draw(SamplePairs, data.Regions, new SeededRandom(0, Purpose.Trial));
        return data.With(pairs.Select(pair => new FrequencySweep(pair, tones, values))).AtMost(SampleValues);
    }

    // A gain is two real parameters, whose columns differ by a factor j.
    private static Matrix<double> RealGram(RayColumns columns, BandObservations data)
    {
        using SplitMatrix gram = columns.Gram(data);
        Hermitian.Mirror(gram);
        int complex = gram.Rows - 1, size = complex + columns.Paths.Length;
        Complex Factor(int i) => i < complex ? Complex.One : Complex.ImaginaryOne;
        Complex Entry(int i, int k) => Complex.Conjugate(Factor(i)) * gram[i % complex, k % complex] * Factor(k);
        return CreateMatrix.Dense(size, size, (i, k) => Entry(i, k).Real);
    }
}

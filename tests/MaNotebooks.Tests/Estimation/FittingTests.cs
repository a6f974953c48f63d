using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;
using MaNotebooks.Estimation.Wideband;

namespace MaNotebooks.Tests;

public class FittingTests
{
    private static readonly DelayedPath[] Rays =
    [
        new(default, new PathEnd(new(0.3, -0.2), InverseRange: 0.1), Delay: 4e-9),
        new(default, new VirtualAngle(-0.5, 0.6), Delay: 11e-9),
    ];

    private static readonly WidebandChannel Truth =
        WidebandChannel.FromRays(Rays.Select((ray, i) => DelayedRay.Of(ray, 1.0 / (1 + i))), Sweeps.CarrierHz);

    // An odd number of tones puts the reference on the carrier, and the grid's centre is the origin.
    private static readonly double[] Tones = [.. new Band(27e9, 29e9, 65).FrequenciesHz];
    private static readonly PositionPair[] Grid = Bench.Snake;

    [Fact]
    public void Ridge_regression_gives_the_terms_of_the_gaussian_likelihood()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            int links = 1 + seed % 6;
            Matrix<Complex> both = SplitMatrices.Drawn(11, links + 1, seed), waves = both.RemoveColumn(links);
            Vector<Complex> values = both.Column(links);
            double[] ridges = [.. Enumerable.Range(0, links).Select(i => Math.Pow(3, i - 2))];
            var variances = CreateMatrix.DenseOfDiagonalArray([.. ridges.Select(ridge => new Complex(1 / ridge, 0))]);
            Matrix<Complex> covariance =
                CreateMatrix.DenseIdentity<Complex>(11) + waves * variances * waves.ConjugateTranspose();
            Vector<Complex> weights = covariance.Solve(values);

            using SplitMatrix gram = SplitMatrices.Split(both.ConjugateTranspose() * both);
            RidgeRegression found = RidgeRegression.Solve(gram, ridges)!;
            Assert.Equal(values.ConjugateDotProduct(weights).Real, found.Misfit, 1e-9);
            Assert.Equal(Math.Log(covariance.Determinant().Real), found.LogDeterminant, 1e-9);
            Assert.All((variances * waves.ConjugateTranspose() * weights)
                .Zip(found.Gains), gain => AssertClose(gain.First, gain.Second, 1e-9));
        }
    }

    [Fact]
    public void One_loop_brings_angles_ranges_and_delays_home_at_one_tone_and_over_a_band()
    {
        PathSet overBand = PathSet.OfRays(Rays);
        AssertComesHome(AtOneTone(snrDb: 300), overBand with { Delays = null }, parameters: 5);
        AssertComesHome(OverBand(snrDb: 300), overBand, parameters: 7);
    }

    [Fact]
    public void The_evidence_is_highest_for_the_true_rays_and_ranges_at_one_tone_and_over_a_band()
    {
        PathSet spare = PathSet.OfRays([new DelayedPath(default, new VirtualAngle(0.1, 0.8), 20e-9)]);
        AssertPrefersTheTruth(AtOneTone(snrDb: 20), PathSet.OfRays(Rays)
            with
        { Delays = null }, spare with { Delays = null });
        AssertPrefersTheTruth(OverBand(snrDb: 5), PathSet.OfRays(Rays), spare);
    }

    [Fact]
    public void The_bound_for_near_sources_is_what_a_fit_from_the_truth_reaches()
    {
        var errors = Enumerable.Range(0, 150).Select(seed =>
        {
            var truth = (NearFieldChannel)ChannelDraws.Near(seed);
            var data = new Observations(Bench.Scan(truth, Grid, 30, seed), Bench.Stage);
            var fit = Fit(data, truth.Paths).FullyRefined();
            double error = Nmse.Between(truth, data.Restore(fit.Paths, fit.Gains),
                Bench.Stage) * CellError.MeanPower(truth, Bench.Stage);
            return (Error: error,
                Bound: 1e-3 * ErrorPropagation.PerUnitNoise(truth.Paths, truth.Gains, data.Pilots, Bench.Stage));
        }).ToArray();
        Assert.Equal(Db(errors.Average(trial => trial.Bound)), Db(errors.Average(trial => trial.Error)), 0.35);
    }

    private static Observations AtOneTone(double snrDb) =>
        new(Bench.Scan(Truth.At(Sweeps.CarrierHz), Grid, snrDb, seed: 1), null);

    private static BandObservations OverBand(double snrDb) =>
        new(Recording.OverBand(Sweeps.Of(Sweeps.Function(Truth), Grid, Tones, snrDb))
            .Recording, Sweeps.CarrierHz, null, null);

    private static PathFit<TData> Fit<TData>(TData data, PathSet paths)
        where TData : IObservations =>
            PathFit<TData>.Of(data, paths, PathStructure.Rays, noise: 0.1, paths.Links.Select(_ => 0.5));

    private static void AssertComesHome<TData>(TData data, PathSet truth, int parameters)
        where TData : IObservations
    {
        PathParameter[] all = PathParameter.Of(truth, data.Aperture.Covered);
        static double Step(PathParameter parameter) => parameter.IsDelay ? 5e-11 : 0.02;
        PathSet start =
            PathParameter.Set(truth, all, [.. all.Select(parameter => parameter.ValueIn(truth) + Step(parameter))]);
        PathSet found = Fit(data, start).FullyRefined().Paths;
        Assert.Equal(parameters, all.Length);
        Assert.All(
            all, parameter => Assert.Equal(parameter.ValueIn(truth), parameter.ValueIn(found), 1e-4 * Step(parameter)));
    }

    private static void AssertPrefersTheTruth<TData>(TData data, PathSet truth, PathSet spare)
        where TData : IObservations
    {
        PathSet plane = truth.Flattened(Side.Receive, 0), allCurved = truth.Curved((side, _) => side == Side.Receive);
        double best = Fit(data, truth).FullyRefined().NegLogEvidence;
        PathSet[] wrong = [truth.OnlyRays([0]), truth.Joined(spare), plane, allCurved];
        Assert.All(wrong, paths => Assert.True(Fit(data, paths).FullyRefined().NegLogEvidence > best + 1));

        Assert.All([plane, allCurved], paths =>
            Assert.Equal([(Side.Receive, 0)], RangeSelection.Revise(Fit(data, paths).FullyRefined())
                .Paths.CurvedEnds()));
    }
}

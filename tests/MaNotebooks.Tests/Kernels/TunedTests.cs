using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;
using static MaNotebooks.Tests.SplitMatrices;

namespace MaNotebooks.Tests;

/// <summary>The tuned parts of the estimators against their readable versions, at both vector widths.</summary>
public class TunedTests
{
    private const double Rounding = 1e-12;

    public static TheoryData<bool, string> WidthsAndPaths => WithBothWidths("dense", "few rays", "many rays", "curved rays", "curved and dense");

    public static TheoryData<bool, int> WidthsAndCounts => WithBothWidths(1, 13, 300);

    [Theory]
    [MemberData(nameof(WidthsAndPaths))]
    public void Waves_and_their_derivatives_give_the_literal_gram_matrix(bool wide, string kind) => AtWidth(wide, () =>
    {
        PathSet paths = PathsOf(kind);
        Complex[] gains = Drawn(paths.Links.Length, 1, seed: 1).ToColumnMajorArray();
        var slopes = new Sensitivity(paths, gains, RegionPair.Letter);
        Assert.Equal(kind == "many rays", RayGram.Suits(paths, slopes));

        // The longer list ends in a part of a block.
        foreach (int count in (int[])[9, 701])
        {
            IReadOnlyList<Pilot> pilots = Sound(RandomChannel.Draw(), PilotPlan.Random(count, RegionPair.Letter));
            PositionPair[] pairs = [.. pilots.Select(pilot => pilot.Pair)];
            var waves = CreateMatrix.Dense(count, gains.Length, (m, link) => paths.WaveAt(paths.Links[link], pairs[m]));
            using SplitMatrix readable = slopes.At(pairs), ofWaves = NormalEquations.Gram(paths, pairs);
            using SplitMatrix gram = NormalEquations.WithValues(paths, pilots, slopes: slopes);
            Matrix<Complex> columns = Joined(readable).Append(CreateMatrix.Dense(count, 1, (m, _) => pilots[m].Value));

            AssertSame(columns.ConjugateTranspose() * columns, Mirrored(gram), Rounding);
            AssertSame(waves.ConjugateTranspose() * waves, Joined(ofWaves), Rounding);
            AssertSame(waves * CreateMatrix.DenseOfColumnArrays(gains), CreateMatrix.DenseOfColumnArrays(paths.Responses(gains, pairs)), Rounding);
        }
    });

    [Theory]
    [MemberData(nameof(WidthsAndCounts))]
    public void Screening_gives_the_exact_powers_to_single_precision(bool wide, int samples) => AtWidth(wide, () =>
    {
        // Far from the origin, where a phase in single precision would be lost.
        var far = new Region(new(9000, -2), new(9003, 0));
        IReadOnlyList<PositionPair> pairs = PilotPlan.Random(samples, new RegionPair(far, Region.Square(1.2)));
        WaveFamily left = new([.. pairs.Select(pair => pair.Tx)], AngleSampling.Visible(far));
        WaveFamily right = new([.. pairs.Select(pair => pair.Rx)], AngleSampling.Visible(Region.Square(1.2)));
        Matrix<Complex> values = Drawn(2, samples, seed: 2);
        using SplitMatrix split = Split(values);
        var powers = new double[left.Angles.Length * right.Angles.Length];
        Screening.AddPowers(split, left, right, powers);

        Matrix<Complex> Waves(WaveFamily family) =>
            CreateMatrix.Dense(samples, family.Angles.Length, (m, p) => family.Angles[p].ResponseAt(family.Positions[m]));
        Matrix<Complex> Powers(int row) =>
            (Waves(left).ConjugateTranspose() * CreateMatrix.DenseOfDiagonalVector(values.Row(row)) * Waves(right)).Map(sum => (Complex)sum.Power());
        AssertSame(Powers(0) + Powers(1), Matrix<double>.Build.DenseOfRowMajor(left.Angles.Length, right.Angles.Length, powers).ToComplex(), 1e-5);
    });

    [Theory]
    [MemberData(nameof(WidthsAndCounts))]
    public void Screening_for_near_sources_follows_the_spherical_wave(bool wide, int samples) => AtWidth(wide, () =>
    {
        const double InverseRange = 0.2;
        WaveFamily waves = new([.. PilotPlan.Random(samples, RegionPair.Letter).Select(pair => pair.Tx)], AngleSampling.Visible(Square));
        Matrix<Complex> values = Drawn(1, samples, seed: 3);
        var powers = new double[waves.Angles.Length];
        Screening.NearPowers(values.ToRowMajorArray(), waves, InverseRange, powers);

        var phases = CreateMatrix.Dense(samples, powers.Length, (m, p) =>
            Complex.FromPolarCoordinates(1, -SphericalWave.Response(waves.Angles[p], InverseRange, waves.Positions[m]).Phase));
        AssertSame((values * phases).Map(sum => (Complex)sum.Power()), CreateMatrix.DenseOfRowArrays(powers).ToComplex(), 1e-5);
    });

    [Theory]
    [MemberData(nameof(WidthsAndCounts))]
    public void A_diffuse_part_has_the_literal_covariance_and_evidence(bool wide, int count) => AtWidth(wide, () =>
    {
        Scattering[] clouds =
        [
            new IsotropicScattering(0.3, Spread.Disc, 0.9),
            new Cluster(0.5, new(0.2, 0), new(0.3, -0.5), Width: 0.05, Resolution: 0.25),
            new Cluster(0.2, new(-0.7, 0.1), default, Width: 0.6, Resolution: 0.25),
        ];
        var diffuse = new DiffusePart(clouds, Noise: 0.01);
        var data = new Observations(Sound(RandomChannel.Draw(), PilotPlan.Random(count, RegionPair.Letter)), null);
        PositionPair[] others = [.. PilotPlan.Random(10, RegionPair.Letter, seed: 4)];
        Matrix<Complex> Literal(PositionPair[] columns) => CreateMatrix.Dense(count, columns.Length, (i, k) =>
            clouds.Aggregate(Complex.Zero, (sum, cloud) => sum + cloud.Power * cloud.Correlation(Gap.Between(data.Pairs[i], columns[k]))));
        using SplitMatrix own = ScatteringCovariance.Of(diffuse, data.Pairs, data.Pairs), cross = ScatteringCovariance.Of(diffuse, data.Pairs, others);
        AssertSame(Literal(data.Pairs), Mirrored(own), Rounding);
        AssertSame(Literal(others), Joined(cross), 1e-10);

        var factor = (Literal(data.Pairs) + diffuse.Noise * CreateMatrix.DenseIdentity<Complex>(count)).Cholesky();
        var values = CreateVector.Dense([.. data.Pilots.Select(pilot => pilot.Value)]);
        using var evidence = new PatchEvidence(data.Pilots, PathFit<Observations>.Nothing(data, PathStructure.Rays));
        Assert.Equal((values.ConjugateDotProduct(factor.Solve(values)) + factor.DeterminantLn).Real, evidence.NegLogEvidence(diffuse, new double[15]), 1e-7);
    });

    [Fact]
    public void Both_widths_give_strcs_the_same_picks_and_the_refined_estimator_the_same_channel()
    {
        foreach (int seed in Enumerable.Range(0, 10))
        {
            StrcsResult Run() => Strcs.Run(new SimulatedSounder(RandomChannel.Draw(seed: seed), 20, seed), seed: seed);
            var (wide, portable) = (Simd.With(true, Run), Simd.With(false, Run));
            Assert.Equal(wide.Departures.Angles, portable.Departures.Angles);
            Assert.Equal(wide.Arrivals.Angles, portable.Arrivals.Angles);
            Assert.InRange(Nmse.Between(wide.Channel, portable.Channel), 0, 1e-6);

            Channel Refined() => RefinedEstimator.Estimate(wide.Pilots).Channel;
            Assert.InRange(Nmse.Between(Simd.With(true, Refined), Simd.With(false, Refined)), 0, 1e-9);
        }
    }

    [Theory]
    [InlineData("letter")]
    [InlineData("mixed")]
    public void Spare_cores_change_no_digit_of_an_estimate(string kind)
    {
        Scenario scenario = ChannelKind.Named(kind).Scenario;
        IReadOnlyList<Pilot> pilots = Sound(scenario.DrawChannel(3), PilotPlan.Random(150, scenario.Regions), regions: scenario.Regions);
        Complex[] Estimate() => RefinedEstimator.Estimate(pilots).Estimate.Responses(PilotPlan.Random(20, scenario.Regions, seed: 9));
        Assert.Equal(Estimate(), SpareCores.Allow(Estimate));
    }

    [Fact]
    public void Work_stays_on_its_own_thread_unless_spare_cores_are_allowed()
    {
        using var started = new ManualResetEventSlim();
        using Ahead<int> thread = SpareCores.Start(() =>
        {
            started.Set();
            return Environment.CurrentManagedThreadId;
        });
        Assert.False(started.Wait(50));
        Assert.Equal(Environment.CurrentManagedThreadId, thread.Value);

        using Ahead<int> failing = SpareCores.Allow(() => SpareCores.Start<int>(() => throw new ArgumentException("on purpose")));
        Assert.Equal("on purpose", Assert.Throws<ArgumentException>(() => failing.Value).Message);
    }

    private static PathSet PathsOf(string kind)
    {
        var random = new Random(1);
        PathEnd[] Ends(int count) => [.. Enumerable.Range(0, count).Select(i => new PathEnd(
            new(random.NextDouble() - 0.5, random.NextDouble() - 0.5), kind.StartsWith("curved", StringComparison.Ordinal) && i % 2 == 0 ? 0.3 : null))];
        int rays = kind == "many rays" ? 21 : 3;
        return kind.EndsWith("rays", StringComparison.Ordinal) ? PathSet.OfRays([.. Ends(rays).Zip(Ends(rays))])
            : PathSet.Of(Ends(3), Ends(5), PathSet.Dense(new VirtualAngle[3], new VirtualAngle[5]).Links);
    }
}

using System.Collections.Concurrent;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class MonteCarloTests
{
    [Fact]
    public void A_seed_gives_the_same_trials_at_any_thread_count_and_length()
    {
        IReadOnlyList<double> Run(MonteCarloOptions options) => MonteCarlo.Run(Scheme.Strcs(), options: options).Samples;
        var one = Run(Trials(40) with { Threads = 1 });
        Assert.Equal(one, Run(Trials(60) with { Threads = 5 }).Take(40));
        Assert.Empty(one.Intersect(Run(Trials(40) with { Seed = 8 })));
    }

    [Fact]
    public void Schemes_share_their_channels_and_their_sweeps()
    {
        var angles = Enum.GetValues<StepThree>().Select(step =>
            MonteCarlo.Map(trial => Scheme.Strcs(new() { StepThree = step }).Estimate(trial).Arrivals[0], options: Trials(10))).ToArray();
        Assert.All(angles, other => Assert.Equal(angles[0], other));
    }

    [Fact]
    public void Exhaustive_measurement_matches_measuring_every_cell()
    {
        var scenario = new Scenario { SnrDb = 5, DrawChannel = _ => RandomChannel.Draw(seed: 1) };
        PositionPair[] cells = [.. from tx in Square.CellCentres() from rx in Square.CellCentres() select new PositionPair(tx, rx)];
        Channel channel = scenario.DrawChannel(0);
        Complex[] h = channel.Responses(cells);
        double literal = Sound(channel, cells, 5).Select((pilot, i) => (pilot.Value - h[i]).Power()).Sum() / h.Sum(value => value.Power());
        CurvePoint point = MonteCarlo.Run(Scheme.Exhaustive, scenario, Trials(400));
        Assert.Equal(1, point.Nmse / literal, 0.01);
        Assert.Equal(1 / 400.0, point.Samples.StandardDeviation() / point.Nmse, 3e-4);
    }

    [Fact]
    public void Progress_reaches_one_and_cancellation_stops_the_run()
    {
        ConcurrentBag<double> seen = [];
        MonteCarlo.OverSnr([Scheme.Exhaustive], [0, 10], options: Trials(5) with { Progress = new Immediate(seen.Add) });
        Assert.Equal(Enumerable.Range(1, 10).Select(i => i / 10.0), seen.Order().Select(value => Math.Round(value, 9)));
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => MonteCarlo.Run(Scheme.Strcs(),
            options: Trials(1_000_000) with { Cancellation = stop.Token, Progress = new Immediate(_ => stop.Cancel()) }));
    }

    [Fact]
    public void The_intervals_cover_the_truth_about_95_times_in_100()
    {
        var random = new Random(1);
        double[] Draw(double mean) => [.. Enumerable.Range(0, 200).Select(_ => -mean * Math.Log(1 - random.NextDouble()))];
        double Coverage(Func<Interval> interval, double truth) =>
            Enumerable.Range(0, 1000).Average(_ => interval() is var (_, low, high) && low <= truth && truth <= high ? 1 : 0);
        Assert.InRange(Coverage(() => Interval.OfMean(Draw(3)), 3), 0.93, 0.97);
        Assert.InRange(Coverage(() => Interval.OfImprovement(Draw(1), Draw(4)), 0.75), 0.93, 0.97);
    }

    [Fact]
    public void A_layout_a_model_and_an_estimator_of_ones_own_can_be_plugged_in()
    {
        var scenario = new Scenario { DrawChannel = _ => OnePath(default, default), SnrDb = double.PositiveInfinity };
        var half = Scheme.Custom("half", (sounder, _) => Channel.FromRays([new(default, default, sounder.Measure([default])[0].Value / 2)]));
        var points = MonteCarlo.Compare([half,
            Scheme.Strcs(new StrcsOptions().WithLayout(new Layout("mine", PilotPlan.Random(30, RegionPair.Letter).Select(pair => pair.Tx))))], scenario, Trials(3));
        Assert.Equal([("half", "custom", 1, 0.25), ("proposed", "mine", 75, 0)], points.Select(p => (p.Scheme, p.Layout, p.Pilots, Math.Round(p.Nmse, 9))));
    }

    [Fact]
    public void At_the_claimed_crossover_the_two_schemes_really_tie()
    {
        double snrDb = Claim.OfFigure3(Letter.Figure3(Trials(300))).Single(claim => claim.Unit == "dB").Ours.Value;
        var points = MonteCarlo.Compare([Scheme.Strcs(), Scheme.Exhaustive], new Scenario { SnrDb = snrDb }, Trials(300));
        Assert.Equal(0, Db(points[0].Nmse / points[1].Nmse), 0.1);
    }

    private sealed class Immediate(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}

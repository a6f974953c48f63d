using static MaNotebooks.Tests.AnyChannels;

namespace MaNotebooks.Tests;

public sealed class AdaptiveSoundingTests
{
    [Theory]
    [InlineData("sparse", -25, 100)]
    [InlineData("rich", -15, 130)]
    public void The_true_error_at_the_stop_is_the_wanted_one(string kind, double wantedDb, int enoughPilots)
    {
        List<double> errors = [];
        for (int seed = 0; seed < 4; seed++)
        {
            Channel truth = Rich(kind == "rich" ? 200 : 3, seed);
            var result = AdaptiveSounding.Run(new SimulatedSounder(truth, 20, seed, ReceiverAlone), wantedDb, seed: seed);
            Assert.True(result.ReachedTarget);
            Assert.InRange(result.Pilots.Count, 1, enoughPilots);
            errors.Add(Nmse.Between(truth, result.Estimate, ReceiverAlone));
        }

        Assert.InRange(Db(errors.Average()), wantedDb - 6, wantedDb);
        Assert.InRange(Db(errors.Max()), wantedDb - 6, wantedDb + 2);
    }

    [Fact]
    public void A_faint_diffuse_part_is_not_taken_for_noise()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var truth = Channel.FromRays([.. Fields.PathsOnRich(seed)]);
            var result = AdaptiveSounding.Run(new SimulatedSounder(truth, 20, seed, ReceiverAlone), -18, seed: seed);
            Assert.True(result.ReachedTarget);
            Assert.InRange(Db(Nmse.Between(truth, result.Estimate, ReceiverAlone)), -24, -16);
        }
    }

    [Fact]
    public void An_estimate_that_new_pilots_contradict_is_not_believed()
    {
        // Each batch is off by a phase of its own. The first fits one path perfectly, and the last is too small to spoil that.
        int batches = 0;
        Channel path = OnePath(default, new(0.3, 0.1));
        var unsteady = new Answers(pairs =>
        {
            Complex turn = Complex.FromPolarCoordinates(1, 0.3 * batches++);
            return [.. path.Responses(pairs).Select(response => turn * response)];
        });
        var result = AdaptiveSounding.Run(new SimulatedSounder(unsteady, 40, regions: ReceiverAlone), -10, mostPilots: 32);
        Assert.All(result.History, step => Assert.InRange(Db(step.ExpectedNmse), -300, -12));
        Assert.False(result.ReachedTarget);
    }

    [Fact]
    public void Noise_alone_is_sounded_evenly_up_to_the_limit()
    {
        var result = AdaptiveSounding.Run(new SimulatedSounder(From(_ => 0), 20, regions: ReceiverAlone), -10, mostPilots: 45);
        Assert.False(result.ReachedTarget);
        Assert.Equal(45, result.History[^1].Pilots);
        Position[] places = [.. result.Pilots.Select(pilot => pilot.Rx).Distinct()];
        Assert.InRange(places.Length, 37, 41);
        double closest = places.Min(a => places.Where(b => b != a).Min(b => a.DistanceTo(b)));
        Assert.InRange(closest, 0.3, 1);
    }

    [Fact]
    public void A_cancelled_run_keeps_its_pilots()
    {
        using var stop = new CancellationTokenSource();
        var stopping = new Answers(pairs =>
        {
            stop.Cancel();
            return RandomChannel.Draw().Responses(pairs);
        });
        var sounder = new SimulatedSounder(stopping, 20, regions: ReceiverAlone);
        var result = AdaptiveSounding.Run(sounder, -40, cancellation: stop.Token);
        Assert.Equal((24, false), (result.Pilots.Count, result.ReachedTarget));
        Assert.Throws<OperationCanceledException>(() => AdaptiveSounding.Run(sounder, -40, cancellation: stop.Token));
    }

    [Theory]
    [InlineData(0.01, 100, "decibels")]
    [InlineData(double.NaN, 100, "decibels")]
    [InlineData(-20, 0, "pilot limit")]
    public void An_impossible_wish_is_refused_by_cause(double wantedDb, int mostPilots, string cause) => Assert.Contains(cause,
        Assert.Throws<BadInputException>(
            () => AdaptiveSounding.Run(new SimulatedSounder(RandomChannel.Draw(), 20), wantedDb, mostPilots)).Message);
}

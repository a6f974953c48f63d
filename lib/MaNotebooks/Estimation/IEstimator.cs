namespace MaNotebooks.Estimation;

/// <summary>
/// A method of learning a channel. A new one needs only a name and <see cref="Estimate"/>, and is then sounded on the
/// default plan. Simulations call it from several threads.
/// </summary>
public interface IEstimator
{
    /// <summary>Its name in commands and tables, in lower case.</summary>
    string Name { get; }

    /// <summary>Estimates from recorded pilots, in any order.</summary>
    /// <param name="pilots">The pilots.</param>
    /// <param name="regions">Where the estimate is wanted; the rectangles around the pilots if left out.</param>
    IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null);

    /// <summary>Measures in the method's own way.</summary>
    /// <param name="sounder">What measures.</param>
    /// <param name="pilots">The most pilots to take; if left out, the method's usual number (the letter's 527).</param>
    /// <param name="seed">Fixes whatever is random in the plan.</param>
    IReadOnlyList<Pilot> Sound(ISounder sounder, int? pilots = null, int seed = 0) =>
        sounder.Measure(PilotPlan.Spread(pilots ?? PilotPlan.LetterPilots, sounder.Regions, seed));

    /// <summary>Measures as <see cref="Sound"/> does, and estimates.</summary>
    IChannel Run(ISounder sounder, int? pilots = null, int seed = 0) =>
        Estimate(Sound(sounder, pilots, seed), sounder.Regions);
}

namespace MaNotebooks.Estimation;

/// <summary>All that the separate paths do not explain: some clouds of paths, and white noise. Powers are shares of the pilots' own.</summary>
internal sealed record DiffusePart(Scattering[] Components, double Noise)
{
    public double Power => Components.Sum(component => component.Power);

    /// <summary>The price of choosing these shapes.</summary>
    public double Price(Observations data) => Components.Sum(component => component.Price(data, Noise));

    public DiffusePart With(Scattering another) => this with { Components = [.. Components, another] };

    public DiffusePart Without(int index) => this with { Components = [.. Components.Where((_, i) => i != index)] };
}

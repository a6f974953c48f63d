namespace MaNotebooks.Data;

/// <summary>What a measurement file does not say for itself. Each has a flag of the estimate command.</summary>
public sealed record ReadOptions
{
    /// <summary>The carrier. It is needed unless the file gives frequencies, or positions in wavelengths.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The unit of positions that name none; wavelengths if left out.</summary>
    public LengthUnit? Unit { get; init; }

    /// <summary>Which column, column number or array holds what, such as "rx_x=A,rx_y=B,re=3,im=4".</summary>
    public string? Columns { get; init; }

    /// <summary>The one tone to take from a sweep, which is then the carrier. Every tone is read if left out.</summary>
    public double? FrequencyHz { get; init; }

    /// <summary>The scattering parameter to read, such as "S12". S21 if left out.</summary>
    public string? Parameter { get; init; }

    /// <summary>
    /// Whether to conjugate the values. An analyser's phase falls with distance, by the convention exp(+jωt). That of
    /// many solvers rises, by exp(−iωt).
    /// </summary>
    public bool Conjugate { get; init; }
}

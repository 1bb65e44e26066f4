# A client gets the servers of every group that it lies in, by a boundary of any type.

# An IPv6 address counts by its first half, and comes after all of IPv4.
function Get-Number([string] $Written) {
    $address, $number = $null, [decimal] 0
    if (-not [Net.IPAddress]::TryParse($Written.Trim(), [ref] $address)) { return }
    $bytes = $address.GetAddressBytes()
    foreach ($byte in $bytes[0..7]) { $number = $number * 256 + $byte }
    if ($bytes.Count -gt 4) { $number + 4294967296 } else { $number }
}

# Get-Span reads a range or a prefix. A subnet's boundary keeps no mask, so that only its start is sure.
function Get-Span([string] $Written) {
    $start, $end = $Written -split '[-/]', 2
    $first = Get-Number $start
    $last = $first + 1
    if ($Written.Contains('-')) {
        $last = Get-Number $end
    } elseif ($end -match '^\d+$') {
        $size, $bits = [decimal] 1, $(if ($start.Contains(':')) { 64 } else { 32 })
        for ($bit = [int] $end; $bit -lt $bits; $bit++) { $size *= 2 }
        $last = $first + $size - 1
    } elseif ($end) {
        return
    }
    if ($null -ne $first -and $null -ne $last -and $first -le $last) { [pscustomobject] @{ First = $first; Last = $last; Of = $null } }
}

# Get-SiteSpans gives the addresses of each Active Directory site, less those of any longer prefix within them.
function Get-SiteSpans($Directory) {
    $spans, $open, $next = (New-Table), (New-Object Collections.Stack), [decimal] 0
    $subnets = @(foreach ($site in $Directory.GetEnumerator()) { foreach ($span in $site.Value | ForEach-Object { Get-Span $_ }) { $span.Of = $site.Key; $span } })
    $end = [pscustomobject] @{ First = [decimal]::MaxValue }
    foreach ($subnet in @($subnets | Sort-Object First, @{ Expression = 'Last'; Descending = $true }) + $end) {
        while ($open.Count) {
            $outer = $open.Peek()
            $last = [Math]::Min($outer.Last, $subnet.First - 1)
            if ($next -le $last) { $spans["ADSite $($outer.Of)"] += @([pscustomobject] @{ First = $next; Last = $last }); $next = $last + 1 }
            if ($outer.Last -ge $subnet.First) { break }
            $null = $open.Pop()
        }
        $open.Push($subnet)
        $next = $subnet.First
    }
    $spans
}

# Get-Rivals gives the members of other groups that offer content.
function Get-Rivals {
    $offers = New-Table
    foreach ($fact in $today.Values) {
        if ($fact.Kind -eq 'Server' -and ($points.Contains($fact.Item) -or $CloudSources -contains $fact.Item)) { $offers[$fact.Group] = -not (Test-Own $fact.Group) }
    }
    foreach ($fact in $today.Values) { if ($fact.Kind -eq 'Member' -and $offers[$fact.Group]) { $fact } }
}

# Find-Overlaps gives each rival member that shares clients with the plan, and whether the plan has all of its addresses.
function Find-Overlaps($Directory) {
    $found, $planned, $named = (New-Table), @($wanted.Values | Where-Object { $_.Kind -eq 'Member' }), (New-Table)
    $siteSpans = if ($Directory) { Get-SiteSpans $Directory } else { New-Table }
    foreach ($row in $ClientSites) { $named["ADSite $($row.Site)"] = $true }
    $hasVpn = [bool] ($planned | Where-Object { $_.Item -like 'Vpn *' })
    $members = @($planned | ForEach-Object { @{ Fact = $_; Planned = $true } }) + @(Get-Rivals | ForEach-Object { @{ Fact = $_; Outside = [decimal] 0 } })
    if (-not $Directory -and ($members | Where-Object { $_.Fact.Item -like 'ADSite *' })) {
        $problems.Add('Boundaries of Active Directory sites cannot be checked. Run this as a user of the domain.')
    }
    $spans = foreach ($member in $members) {
        $name = $member.Fact.Item
        $member.Key, $member.Reached = "Member`n$($member.Fact.Group)`n$name", [decimal] -1
        if (-not $member.Planned -and ($wanted["Boundary`n`n$name"] -or $named[$name] -or ($hasVpn -and $name -like 'Vpn *'))) { $found[$member.Key] = $member }
        foreach ($span in $(if ($name -like 'IP*') { Get-Span ($name -split ' ', 2)[1] } else { $siteSpans[$name] })) {
            if (-not $member.Planned) { $member.Outside += $span.Last - $span.First - 1 } # no client has the first address or the last
            [pscustomobject] @{ First = $span.First; Last = $span.Last; Of = $member }
        }
    }
    $open = @()
    foreach ($span in $spans | Sort-Object First) {
        $open = @(foreach ($other in $open) { if ($other.Last -ge $span.First) { $other } })
        foreach ($other in $open) {
            $ours, $theirs = if ($span.Of.Planned) { $span.Of, $other.Of } else { $other.Of, $span.Of }
            if ($theirs.Planned -and -not (Test-Same $ours.Fact.Group $theirs.Fact.Group)) {
                $problems.Add("$($ours.Fact.Item) and $($theirs.Fact.Item) share addresses, and the plan serves them from different sites. Correct their Boundaries.")
            } elseif ($ours.Planned -and -not $theirs.Planned) {
                $last = [Math]::Min($span.Last, $other.Last)
                $theirs.Outside -= [Math]::Max([decimal] 0, $last - [Math]::Max($span.First - 1, $theirs.Reached))
                $found[$theirs.Key], $theirs.Reached = $theirs, [Math]::Max($last, $theirs.Reached)
            }
        }
        $open += $span
    }
    $found
}

function Show-Overlaps($Overlaps) {
    $left = New-Table
    foreach ($overlap in $Overlaps.Values) {
        $group, $name = $overlap.Fact.Group, $overlap.Fact.Item
        $left[$group] = $true
        if (-not $TakeOver) { $problems.Add("The group $group also holds $name, so those clients would use its servers too. Take it out, or add -TakeOver.") }
        if ($overlap.Outside -gt 0 -or ($name -like 'Vpn *' -and -not $wanted["Boundary`n`n$name"])) {
            $script:ByHand += "$name, in $group, may hold clients that the plan's boundaries do not. Once it is taken out, they need a group."
        }
    }
    if ($left.Count) {
        $script:ByHand += "Clients that leave these groups also lose any site assignment, management point and software update point that they had there: $($left.Keys -join ', '). A group without distribution points can go on giving those."
    }
}

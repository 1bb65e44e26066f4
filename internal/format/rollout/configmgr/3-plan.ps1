# What the plan wants, as facts of the same kinds.

$wanted, $hostsAt = (New-Table), (New-Table)
$cloudGroup = "$Prefix(cloud)"

function Add-Group([string] $Name, [string] $Description, [int] $Options, [string[]] $Servers) {
    if ($groups.Contains($Name) -and -not (Test-Own $Name)) { $problems.Add("The group $Name exists, and is not this script's. Rename it, or give another -Prefix.") }
    Set-Fact $wanted Group $Name '' $Description
    Set-Fact $wanted Options $Name '' $Options
    foreach ($server in $Servers) { Set-Fact $wanted Server $Name $server '' }
}

# Get-Hosts gives the full names of a site's distribution points.
function Get-Hosts($Plan, $Taken) {
    if (@($Plan.Hosts).Count -lt $Plan.Servers) { $problems.Add("Fill in the Hosts of $($Plan.Site), which needs $($Plan.Servers).") }
    foreach ($server in $Plan.Hosts) {
        $found = @(foreach ($name in $points.Keys) { if ($name -eq $server -or $name.Split('.')[0] -eq $server) { $name } })
        if ($found.Count -ne 1) {
            $problems.Add("$server, of $($Plan.Site), is no distribution point. Install the role there, or correct its full name.")
        } elseif ($Taken.Contains($found[0])) {
            $problems.Add("$server is among the Hosts twice. Name it once.")
        } else {
            $Taken[$found[0]] = $true
            $found[0]
        }
    }
}

function Add-ServerSites {
    $taken = New-Table
    foreach ($plan in $ServerSites) {
        $name, $servers = ($Prefix + $plan.Site), @(Get-Hosts $plan $taken)
        $hostsAt[$name] = $servers
        # A group holds several sites, so that peers must keep to their subnet (2).
        Add-Group $name $(if ($plan.PullsFrom) { $mark + $pullMark } else { $mark }) 2 $servers
        if ($plan.Fallback) { Set-Fact $wanted Fallback $name ($Prefix + $plan.Fallback) "$FallbackMinutes -1 -1 -1" }
        # One copy crosses the link: a site's first server pulls from above, and its others from the first.
        $sources = $hostsAt[$Prefix + $plan.PullsFrom]
        foreach ($server in $servers) {
            if ($plan.PullsFrom) { Set-Fact $wanted Pull '' $server (@($sources | ForEach-Object { "$_=1" }) -join ', ') }
            $sources = @($servers[0])
            if ($plan.Ledbat) {
                Read-Setting Ledbat $server
                Set-Fact $wanted Ledbat '' $server $true
            }
        }
    }
}

# A server that an earlier plan made pull goes back to being fed by the site server. Any other is left as it is.
function Reset-PullPoints {
    foreach ($fact in @($today.Values)) {
        $key = "Pull`n`n$($fact.Item)"
        if ($fact.Kind -eq 'Server' -and $today[$key] -and -not $wanted[$key] -and (Test-Own $fact.Group) -and $today["Group`n$($fact.Group)`n"].Value.Contains($pullMark)) {
            Set-Fact $wanted Pull '' $fact.Item ''
        }
    }
    foreach ($server in $hostsAt.Values | ForEach-Object { $_ }) {
        if ($today["Pull`n`n$server"].Value -and -not $wanted["Pull`n`n$server"]) {
            $script:ByHand += "$server is a pull distribution point, and the plan has the site server feed it. Turn that off, or check its sources."
        }
    }
}

function Add-Cloud {
    if (-not $CloudSources) { $problems.Add('Fill in $CloudSources, since the plan serves some sites from the cloud.') }
    foreach ($server in $CloudSources) {
        if (-not (Get-CMSiteSystemServer -SiteSystemServerName $server -AllSite -DisableWildcardHandling)) {
            $problems.Add("$server is no site system. Set up the cloud management gateway, or correct its name.")
        }
    }
    Add-Group $cloudGroup $mark (2 + 8) $CloudSources # 8 prefers cloud sources
}

function Add-Boundaries($Plan, $Directory, $Owners) {
    $group = if ($Plan.ServedBy) { $Prefix + $Plan.ServedBy } else { $cloudGroup }
    $inDirectory = $Directory -and $Directory.Contains([string] $Plan.Site)
    if (-not $wanted["Group`n$group`n"]) { $problems.Add("$($Plan.Site) is served by $($Plan.ServedBy), which is none of the `$ServerSites.") }
    foreach ($written in $Plan.Boundaries) {
        $type, $value = $written -split ' ', 2
        if ($type -eq 'IPV6Prefix' -and $value -notlike '*/64') {
            if (-not $inDirectory) {
                $script:ByHand += "An IPv6 boundary is a /64, which $value is not. Add those in use to the Boundaries of $($Plan.Site)."
                continue
            }
            $type, $value = 'ADSite', $Plan.Site
        }
        $name = Get-BoundaryName $type $value
        if ('IPRange', 'IPV6Prefix', 'ADSite', 'Vpn' -notcontains $type -or -not $value -or ($type -eq 'IPRange' -and -not (Get-Span $value))) {
            $problems.Add("$written, of $($Plan.Site), is no boundary. Write one as the lines above `$ClientSites show.")
        } elseif ($type -eq 'ADSite' -and -not ($Directory -and $Directory.Contains($value)) -and ($value -match '\s' -or -not $boundaries.Contains($name))) {
            $problems.Add("Active Directory has no site $value. In the Boundaries of $($Plan.Site), write its name there, or its addresses.")
        } elseif ($Owners[$name] -and -not (Test-Same $Owners[$name] $group)) {
            $problems.Add("$name would be in both $($Owners[$name]) and $group. Give $($Plan.Site) Boundaries of its own.")
        }
        $Owners[$name] = $group
        Set-Fact $wanted Boundary '' $name $(if ($boundaries.Contains($name)) { $today["Boundary`n`n$name"].Value } else { $Prefix + $Plan.Site })
        Set-Fact $wanted Member $group $name ''
    }
}

# The limit holds for all of the site's packages, so that it is raised and never lowered.
function Add-Threads {
    $first = @($hostsAt[$Prefix + $ServerSites[0].Site])[0]
    if (-not $Threads -or -not $first) { return }
    Read-Setting Threads $points[$first]
    $fact = $today["Threads`n`n$($points[$first])"]
    if (-not $fact) {
        $script:ByHand += "In Software Distribution, let a package have at least $Threads threads."
    } elseif ([int] $fact.Value -lt $Threads) {
        Set-Fact $wanted Threads '' $fact.Item $Threads
    }
}

# Get-Leftovers gives what an earlier plan set and this one does not. Others' additions to a group that stays are kept, but for
# boundaries and distribution points.
function Get-Leftovers($TakenOver) {
    $own, $gone, $inUse = (New-Table), (New-Table), (New-Table)
    foreach ($name in $groups.Keys) { $own[$name] = Test-Own $name; $gone[$name] = $own[$name] -and -not $wanted["Group`n$name`n"] }
    foreach ($entry in $today.GetEnumerator()) {
        $fact = $entry.Value
        if ($wanted[$entry.Key] -or -not $fact.Group) { continue }
        $left = switch ($fact.Kind) {
            Member { $own[$fact.Group] -or $TakenOver[$entry.Key] }
            Server { $own[$fact.Group] -and ($points.Contains($fact.Item) -or (Test-Same $fact.Group $cloudGroup)) }
            Fallback { $gone[$fact.Item] -or ($own[$fact.Group] -and $own[$fact.Item]) }
        }
        if ($left -or ($gone[$fact.Group] -and ($fact.Kind -ne 'Assignment' -or $fact.Value))) { $fact }
        if ($fact.Kind -eq 'Member') { $inUse[$fact.Item] = $inUse[$fact.Item] -or -not $own[$fact.Group] }
    }
    foreach ($name in $inUse.Keys) {
        $fact = $today["Boundary`n`n$name"]
        if ($Prefix -and -not $inUse[$name] -and -not $wanted["Boundary`n`n$name"] -and $fact.Value.StartsWith($Prefix, [StringComparison]::Ordinal)) { $fact }
    }
}

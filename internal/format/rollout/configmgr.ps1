<#
.SYNOPSIS
Sets up Configuration Manager's boundary groups for a plan from pslp.

.DESCRIPTION
Run it from the site's drive (PS P01:\>). Without -Apply it only lists what it would change.
It adds what is missing, so it is safe to run again. It removes nothing, and lists what is left for you to do.
It does not install the distribution point role.

.EXAMPLE
C:\plans\plan.ps1 -Apply
#>
[CmdletBinding()]
param(
    [switch] $Apply,
    # Each boundary group is named after its site, with this in front.
    [string] $Prefix = 'pslp ',
    # How long a client waits before it turns to the next group above.
    [int] $FallbackMinutes = 120
)

# THE PLAN

$ErrorActionPreference = 'Stop'
if (-not (Get-Command Get-CMBoundaryGroup -ErrorAction SilentlyContinue)) {
    throw 'Import the ConfigurationManager module, change to the drive of your site, and run this again.'
}
$changes = New-Object System.Collections.Generic.List[string]
$byHand = New-Object System.Collections.Generic.List[string]

# Every change goes through here.
function Invoke-Change([string] $What, [scriptblock] $Change) {
    $changes.Add($What)
    if ($Apply) {
        Write-Host $What
        & $Change
    } else {
        Write-Host "Dry run: $What"
    }
}

# A NAL path holds its server's name as \\name\.
function Get-HostName([string[]] $Paths) {
    foreach ($path in $Paths) { $path -replace '^.*?\\\\([^\\]+)\\.*$', '$1' }
}

function Add-Boundaries($Plan, $Group) {
    $name, $members = ($Prefix + $Plan.Site), @{}
    if ($Group) {
        Get-CMBoundary -BoundaryGroupId $Group.GroupID | Where-Object { $_.BoundaryType -eq $adSiteType } | ForEach-Object { $members[$_.Value] = $true }
    }
    foreach ($site in $served[$Plan.Site]) {
        if (-not $boundaries[$site]) {
            $boundaries[$site] = Invoke-Change "Create the boundary $site" { New-CMBoundary -Name $site -Type ADSite -Value $site }
        }
        if (-not $members[$site]) {
            $null = Invoke-Change "Add $site to $name" { Add-CMBoundaryToGroup -BoundaryId $boundaries[$site].BoundaryID -BoundaryGroupId $Group.GroupID }
        }
        $members.Remove($site)
    }
    foreach ($site in $members.Keys) { $byHand.Add("Remove the boundary $site from $name, since the plan serves it from elsewhere.") }
}

function Add-Servers($Plan, $Group) {
    $name, $members = ($Prefix + $Plan.Site), @()
    if (@($Plan.Hosts).Count -lt $Plan.Servers) {
        $byHand.Add("Fill in the Hosts of $($Plan.Site), which needs $($Plan.Servers), and run this again.")
    }
    if ($Group -and $installed[$Plan.Site]) {
        $members = @(Get-HostName @(Get-CMBoundaryGroupSiteSystem -Id $Group.GroupID | ForEach-Object { $_.ServerNALPath }))
    }
    foreach ($server in $installed[$Plan.Site] | Where-Object { $members -notcontains $_ }) {
        $null = Invoke-Change "Add the server $server to $name" { Set-CMBoundaryGroup -Id $Group.GroupID -AddSiteSystemServerName $server }
    }
}

function Add-Fallback($Plan, $Group) {
    $above = $groups[$Prefix + $Plan.Fallback]
    if ($Group -and $above -and (Get-CMBoundaryGroupRelationship -SourceGroupId $Group.GroupID -DestinationGroupId $above.GroupID)) { return }
    $null = Invoke-Change "Let $Prefix$($Plan.Site) fall back on $Prefix$($Plan.Fallback) for content" {
        New-CMBoundaryGroupRelationship -SourceGroupId $Group.GroupID -DestinationGroupId $above.GroupID `
            -FallbackDPMinutes $FallbackMinutes -FallbackMPMinutes -1 -FallbackSupMinutes -1 -FallbackSmpMinutes -1
    }
}

# One copy crosses the link: a site's first server pulls from above, and its others from the first.
function Add-PullSources($Plan) {
    $wanted = @($installed[$Plan.PullsFrom])
    foreach ($server in $installed[$Plan.Site]) {
        $point = Get-CMDistributionPoint -SiteSystemServerName $server
        $pulls = @($point.Props | Where-Object { $_.PropertyName -eq 'IsPullDP' -and $_.Value -eq 1 }).Count -gt 0
        $sources = @(Get-HostName @($point.PropLists | Where-Object { $_.PropertyListName -eq 'SourceDistributionPoints' } | ForEach-Object { $_.Values }))
        if ($wanted -and (-not $pulls -or @($wanted | Where-Object { $sources -notcontains $_ }).Count -gt 0)) {
            $others = @($sources | Where-Object { $wanted -notcontains $_ })
            $ranks = @($wanted | ForEach-Object { 1 }) + @($others | ForEach-Object { 2 })
            $null = Invoke-Change "Let $server pull from $($wanted -join ', ')" {
                Set-CMDistributionPoint -SiteSystemServerName $server -EnablePullDP $true -SourceDistributionPoint ($wanted + $others) -SourceDPRank $ranks
            }
        }
        $wanted = @($installed[$Plan.Site][0])
    }
}

# All is looked up by its number, since the cmdlets would take * and ? in a name for wildcards.
$adSiteType = 1
$groups, $boundaries, $served, $installed = @{}, @{}, @{}, @{}
Get-CMBoundaryGroup | ForEach-Object { $groups[$_.Name] = $_ }
Get-CMBoundary | Where-Object { $_.BoundaryType -eq $adSiteType } | ForEach-Object { $boundaries[$_.Value] = $_ }
foreach ($row in $ClientSites) { $served[$row.ServedBy] += @($row.Site) }

foreach ($plan in $ServerSites) {
    $installed[$plan.Site] = @()
    foreach ($server in $plan.Hosts) {
        if (Get-CMDistributionPoint -SiteSystemServerName $server) {
            $installed[$plan.Site] += $server
        } else {
            $byHand.Add("Install the distribution point role on $server, and run this again.")
        }
    }
    $name = $Prefix + $plan.Site
    if (-not $groups[$name]) {
        $groups[$name] = Invoke-Change "Create the boundary group $name" { New-CMBoundaryGroup -Name $name -Description 'Planned with pslp' }
    }
    Add-Servers $plan $groups[$name]
    Add-Boundaries $plan $groups[$name]
    if ($plan.Fallback) { Add-Fallback $plan $groups[$name] }
    if ($plan.PullsFrom) { Add-PullSources $plan }
}

foreach ($row in $ToRetire) { $byHand.Add("Retire $($row.Servers) of the distribution points at $($row.Site), once its clients have moved.") }
foreach ($name in $groups.Keys) {
    if ($Prefix -and $name.StartsWith($Prefix) -and -not $installed.ContainsKey($name.Substring($Prefix.Length))) {
        $byHand.Add("Remove the boundary group $name, which is not in this plan.")
    }
}
foreach ($task in $byHand) { Write-Host "By hand: $task" }
if ($Apply) {
    Write-Host "Changes made: $($changes.Count)."
} else {
    Write-Host "Changes to make: $($changes.Count). Nothing was changed; add -Apply to make them."
}

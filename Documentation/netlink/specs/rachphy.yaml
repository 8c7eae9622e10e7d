# SPDX-License-Identifier: ((GPL-2.0 WITH Linux-syscall-note) OR BSD-3-Clause)

name: rachphy
protocol: genetlink-c
uapi-header: linux/rachphy_netlink.h

doc: |
  The random-access layer 1 of a 3GPP terminal.

  Time is the radio's sample count. Powers are in thousandths of a dBm (mdbm)
  and power ratios in thousandths of a dB (mdb). A refusal points at the
  attribute at fault, where there is one, and gives the reason as text.

definitions:
  -
    type: enum
    name: mode
    doc: a random access procedure and its air interface
    entries:
      - { name: fdd, doc: TS 25.214 6.1 with sub-channel groups }
      - { name: fdd-1999, doc: the same as it stood in December 1999 }
      - { name: fdd-sub-rach, doc: sub-RACH channels and persistence in layer 1 }
      - { name: cpch, doc: the common packet channel }
      - { name: lcr-tdd, doc: 1.28 Mcps TDD }
      - { name: eutra, doc: LTE FDD }
  -
    type: enum
    name: status
    doc: how a request ended
    value-start: 1
    entries:
      - { name: transmitted, doc: the message was sent }
      - { name: no-ack, doc: no preamble was answered }
      - { name: nack, doc: the cell refused }
      - { name: ack, doc: the cell answered a preamble that is itself the message }
      - { name: cancelled, doc: its owner cancelled it or went away }
      - { name: cell-lost, doc: the cell was lost or released or replaced }
      - { name: late, doc: the message or several preambles in a row missed their time }
      - { name: radio-failed, doc: the radio stopped or restarted or failed to send a burst }
      - { name: removed, doc: the device was removed }
      - { name: reconfigured, doc: the configuration changed and no longer allows it }
      - { name: confirmed, doc: a query was answered }
      - { name: busy, doc: the CSICH offers nothing for the format }
      - { name: became-busy, doc: the CSICH withdrew its offer during the access preambles }
      - { name: no-cd-answer, doc: the collision-detection preamble was not answered }
      - { name: collision, doc: the cell answered another collision-detection preamble }
      - { name: assigned-busy, doc: the cell assigned a PCPCH that is busy or too slow for the format }
      - { name: no-start, doc: the cell sent no start of message }
      - { name: emergency-stop, doc: the cell stopped the packet }
      - { name: downlink-lost, doc: the DL-DPCCH was lost }
      - { name: data-late, doc: the next TTI of the packet was not handed in on time }
  -
    type: enum
    name: answer
    doc: what the cell said to a signature
    entries:
      - { name: none, doc: nothing }
      - { name: ack, doc: a positive indicator }
      - { name: nack, doc: a negative indicator }
  -
    type: enum
    name: state
    doc: the tracker's hold on the cell
    entries:
      - { name: none, doc: there is no anchor }
      - { name: acquiring, doc: anchored; requests wait for the lock }
      - { name: locked, doc: the pilot is tracked }
      - { name: lost, doc: the pilot or the timing is gone; it takes a new anchor }
  -
    type: enum
    name: kind
    doc: the primitive that a request carries
    entries:
      - { name: data, doc: PHY-Data-REQ or the Access-REQ of CPCH }
      - { name: query, doc: the Status-REQ of CPCH }
      - { name: more-data, doc: the next TTI of a CPCH packet }
  -
    type: enum
    name: event-type
    doc: what an event tells of
    value-start: 1
    entries:
      - { name: status, doc: a request has ended }
      - { name: preamble, doc: a preamble was sent and its answer is known }
      - { name: message, doc: a message was sent }
      - { name: answer, doc: an indicator was heard; see report-answers }
      - { name: cell, doc: the state or the flags of the cell have changed }
      - { name: gap, doc: received samples are missing }
      - { name: cd-preamble, doc: the same as preamble for CPCH's collision detection }
      - { name: ready, doc: the next TTI of a CPCH packet is wanted }
  -
    type: flags
    name: flag
    doc: remarks on an event or on the cell
    entries:
      - { name: unheard, doc: the answer to this preamble could not be listened to }
      - { name: cut, doc: this burst was stopped before its end }
      - { name: reset, doc: the radio's sample count has restarted }
      - { name: sttd, doc: the cell is received with transmit diversity }
      - { name: clipping, doc: more than 1 % of the samples are at a rail }
      - { name: not-aich, doc: the channel on aich-code does not pause as an AICH does }
      - { name: non-standard, doc: the SYNC-UL codes are a stand-in that no real cell knows }
      - { name: coarse, doc: this burst was too far under the reference power }
  -
    type: enum
    name: sync-ul
    doc: where the SYNC-UL codes of lcr-tdd come from
    entries:
      - { name: auto, doc: the firmware file if there is one and else the stand-in }
      - { name: stand-in, doc: generated codes that are not the standard's }
      - { name: firmware, doc: the firmware file rachphy/sync-ul.bin }

attribute-sets:
  -
    name: dev
    attributes:
      - { name: device, type: u32, doc: The N of /dev/rachphyN. }
      - { name: pad, type: pad }
      - { name: radio, type: string, doc: The back end. }
      - { name: simd, type: string, doc: The vector code in use. }
      - { name: modes, type: u32, enum: mode, enum-as-flags: true, doc: The modes on offer. }
      - { name: sample-rate, type: u32, doc: Samples a second in the configured mode. }
      - { name: sample, type: u64, doc: The count of the next sample to be received. }
      - { name: epoch, type: u32, doc: How often the count has restarted. }
      - { name: requests, type: u32, doc: Requests accepted and not yet ended. }
      - { name: config, type: nest, nested-attributes: config }
      - { name: cell, type: nest, nested-attributes: cell }
      - { name: counters, type: nest, nested-attributes: counter }
      - { name: turn-round, type: nest, nested-attributes: turn-round }
  -
    name: config
    doc: Documentation/configuration.rst gives each range and default.
    attributes:
      - { name: mode, type: u32, enum: mode }
      - { name: asc, type: nest, nested-attributes: asc, multi-attr: true }
      - { name: format, type: nest, nested-attributes: format, multi-attr: true }
      - { name: transmit, type: u32, doc: 1 turns the transmitter on. }
      - { name: downlink-khz, type: u32 }
      - { name: uplink-khz, type: u32 }
      - { name: rx-tx-delay-ns, type: s32, doc: Bursts leave this much earlier. }
      -
        name: rx-full-scale-mdbm
        type: s32
        doc: The power at the antenna that gives received samples an rms of 2048.
      -
        name: tx-reference-mdbm
        type: s32
        doc: |
          The power at the antenna of a burst at the highest digital level.
          If absent, the highest power that the configuration can reach.
      - { name: report-answers, type: u32, doc: 1 makes an event of every indicator heard. }
      - { name: false-alarm-ppb, type: u32 }
      - { name: aich-code, type: u32 }
      - { name: aich-timing, type: u32 }
      - { name: aich-power-offset-mdb, type: s32 }
      - { name: sttd, type: u32, doc: "0 or 1; if absent, recognised from the second pilot." }
      - { name: preamble-code, type: u32, doc: "If absent, 16 times the cell's code." }
      - { name: initial-power-mdbm, type: s32, doc: "If absent, the open-loop rule." }
      - { name: cpich-power-mdbm, type: s32 }
      - { name: ul-interference-mdbm, type: s32 }
      - { name: constant-value-mdb, type: s32 }
      - { name: ramp-step-mdb, type: s32 }
      - { name: retrans-max, type: u32 }
      - { name: max-power-mdbm, type: s32 }
      - { name: stop-over-max-mdb, type: s32, doc: "If absent, the ramp never stops early." }
      - { name: message-offset-mdb, type: s32 }
      - { name: fpach, type: nest, nested-attributes: fpach, multi-attr: true }
      - { name: pccpch-power-mdbm, type: s32 }
      - { name: uppch-target-mdbm, type: s32, doc: The wanted level of a signature. }
      - { name: uppch-advance, type: u32, doc: In eighths of a chip. }
      - { name: retry-delay, type: u32, doc: At most so many sub-frames. }
      - { name: subchannel-count, type: u32 }
      - { name: cycling, type: u32, doc: "0 or 1; if absent, recognised from the midambles." }
      - { name: sync-ul, type: u32, enum: sync-ul }
      - { name: sync-ul-id, type: u32, doc: If given the firmware file must have it. }
      - { name: prb, type: u32, doc: "If absent, 25." }
      - { name: config-index, type: u32 }
      - { name: root-index, type: u32 }
      - { name: zero-correlation-zone, type: u32 }
      - { name: high-speed, type: u32, doc: 1 takes the restricted set. }
      - { name: frequency-offset, type: u32, multi-attr: true, doc: One for each channel. }
      - { name: response-window, type: u32, doc: In sub-frames. }
      - { name: reference-power-mdbm, type: s32, doc: Of one reference symbol. }
      - { name: target-power-mdbm, type: s32, doc: "If absent, by the interference." }
      -
        name: extra-preamble-code
        type: u32
        multi-attr: true
        doc: In fdd-sub-rach a request draws among preamble-code and these.
      - { name: sub-rach-channels, type: u32, doc: "Parameter A; if absent, all of them." }
      -
        name: persistence-ppb
        type: u32
        doc: The chance of starting in a frame. It also reaches a request that waits.
      - { name: nack-step-mdb, type: s32 }
      - { name: nack-max, type: u32, doc: "If absent, retrans-max." }
      - { name: ap-code, type: u32, doc: "If absent, preamble-code or the cell's first." }
      - { name: cd-code, type: u32, doc: "If absent, the cell's second." }
      - { name: cd-ich-code, type: u32 }
      - { name: cd-signatures, type: u32, doc: Bit n allows signature n. }
      - { name: cd-subchannels, type: u32, doc: Bit n stands for sub-channel n. }
      - { name: pcpchs, type: u32, doc: How many the CPCH set has. }
      - { name: channel-assignment, type: u32, doc: 1 if CA is active. }
      - { name: nack-timer, type: u32, doc: In frames. }
      - { name: pc-preamble, type: u32, doc: 0 or 8 slots. }
      - { name: start-frames, type: u32, doc: N_start_message. }
      - { name: empty-frames, type: u32, doc: N_EOT. }
      - { name: max-frames, type: u32, doc: NF_max. }
      - { name: empty-tfci, type: u32 }
      - { name: tpc-algorithm, type: u32 }
      - { name: tpc-step-mdb, type: s32 }
      - { name: sir-target-mdb, type: s32, doc: Of a symbol of the DL-DPCCH. }
      - { name: pcpch, type: nest, nested-attributes: pcpch, multi-attr: true }
  -
    name: asc
    attributes:
      - { name: index, type: u32 }
      - { name: pad, type: pad }
      - { name: signatures, type: u64, doc: Bit n allows signature n. }
      - { name: group, type: u32, multi-attr: true, doc: Bit n stands for sub-channel n. }
  -
    name: format
    attributes:
      - { name: tfci, type: u32, doc: The format's number. }
      - { name: block-bits, type: u32 }
      - { name: blocks, type: u32 }
      - { name: crc-bits, type: u32 }
      - { name: tti-ms, type: u32 }
      - { name: spreading-factor, type: u32, doc: "If absent, the largest that holds the bits." }
      - { name: gain-control, type: u32 }
      - { name: gain-data, type: u32 }
      - { name: preambles, type: u64, doc: For eutra and for CA; bit n allows preamble n. }
      - { name: pad, type: pad }
      - { name: message-offset-mdb, type: s32, doc: "If absent, that of the configuration." }
      - { name: subchannels, type: u32, doc: "For CA; if absent, all of them." }
  -
    name: fpach
    doc: An FPACH of lcr-tdd and the PRACHs that it grants.
    attributes:
      - { name: index, type: u32 }
      - { name: signatures, type: u32, doc: Bit n stands for signature n. }
      - { name: slot, type: u32 }
      - { name: code, type: u32 }
      - { name: midambles, type: u32, doc: K in its slot. }
      - { name: midamble, type: u32, doc: "1 to K; if absent, by the code." }
      - { name: wait, type: u32, doc: WT in sub-frames. }
      - { name: tti-ms, type: u32, doc: 5 times L. }
      - { name: spreading-factor, type: u32, doc: Of its PRACHs. }
      - { name: prach-slot, type: u32 }
      - { name: prach-codes, type: u32, doc: Bit n stands for code n; the lowest is PRACH 0. }
      - { name: prach-midambles, type: u32 }
      - { name: prach-midamble, type: u32, doc: That of PRACH 0; the others follow it. }
  -
    name: pcpch
    doc: A PCPCH of mode cpch that departs from the defaults.
    attributes:
      - { name: index, type: u32 }
      - { name: code, type: u32, doc: "Uplink scrambling; if absent, by the index." }
      - { name: dpcch-code, type: u32, doc: "If absent, 16 more than the index." }
      - { name: min-spreading-factor, type: u32 }
      - { name: signatures, type: u32, doc: "Of its access preambles; if absent, by the index." }
      - { name: subchannels, type: u32, doc: Bit n stands for sub-channel n. }
  -
    name: anchor
    attributes:
      - { name: device, type: u32 }
      - { name: pad, type: pad }
      - { name: code, type: u32, doc: The primary scrambling code or the cell identity. }
      - { name: sample, type: u64, doc: The count at which a frame starts. }
      - { name: fraction, type: u32, doc: 65536ths of a sample to add to that. }
      - { name: sfn, type: u32, doc: The number of that frame. }
      - { name: freq-offset-millihz, type: s32, doc: Positive if the cell lies above the centre. }
      - { name: clock-offset-ppb, type: s32, doc: Positive if a frame takes too many samples. }
      - { name: epoch, type: u32, doc: If given the anchor is refused in any other epoch. }
  -
    name: track
    doc: The members of struct rachphy_track; include/uapi/linux/rachphy.h explains them.
    attributes:
      - { name: device, type: u32 }
      - { name: pad, type: pad }
      - { name: flags, type: u32, enum: flag }
      - { name: epoch, type: u32 }
      - { name: code, type: u32 }
      - { name: sample, type: u64 }
      - { name: fraction, type: u32 }
      - { name: sfn, type: u32 }
      - { name: subframe, type: u32 }
      - { name: freq-offset-millihz, type: s32 }
      - { name: clock-offset-ppb, type: s32 }
      - { name: rsrp-mdb, type: s32 }
      - { name: ec-io-mdb, type: s32 }
  -
    name: response
    doc: The members of struct rachphy_response.
    attributes:
      - { name: device, type: u32 }
      - { name: sfn, type: u32 }
      - { name: subframe, type: u32 }
      - { name: ra-rnti, type: u32 }
      - { name: pdu, type: binary }
  -
    name: cell
    attributes:
      - { name: state, type: u32, enum: state }
      - { name: flags, type: u32, enum: flag }
      - { name: code, type: u32 }
      - { name: freq-offset-millihz, type: s32 }
      - { name: clock-offset-ppb, type: s32 }
      - { name: ec-io-mdb, type: s32 }
      - { name: rscp-mdbm, type: s32 }
      - { name: path, type: nest, nested-attributes: path, multi-attr: true }
  -
    name: path
    attributes:
      - { name: delay-ns, type: s32, doc: Against the timing that the uplink follows. }
      - { name: ec-io-mdb, type: s32 }
  -
    name: request
    attributes:
      - { name: device, type: u32 }
      - { name: pad, type: pad }
      - { name: id, type: u64, doc: The request's number; never 0 and never used again. }
      - { name: kind, type: u32, enum: kind }
      - { name: asc, type: u32 }
      - { name: format, type: u32, doc: A TFCI; for eutra the implicit message. }
      - { name: data, type: binary, doc: The transport block set from the first byte's top bit. }
      - { name: cookie, type: u64, doc: Comes back in the request's events. }
      - { name: seed, type: u64, doc: Makes the draws repeatable. }
      - { name: power-mdbm, type: s32, doc: Replaces the initial power for this request. }
      - { name: formats, type: u32, doc: For a query; bit n asks about TFCI n and 0 about all. }
      - { name: more, type: u32, doc: 1 if more data of this CPCH packet will follow. }
  -
    name: event
    doc: The members of struct rachphy_event; include/uapi/linux/rachphy.h explains them.
    attributes:
      - { name: device, type: u32 }
      - { name: pad, type: pad }
      - { name: type, type: u32, enum: event-type }
      - { name: missed, type: u32 }
      - { name: id, type: u64 }
      - { name: cookie, type: u64 }
      - { name: sample, type: u64 }
      - { name: samples, type: u64 }
      - { name: flags, type: u32, enum: flag }
      - { name: status, type: u32, enum: status }
      - { name: preambles, type: u32 }
      - { name: sfn, type: u32 }
      - { name: slot, type: u32 }
      - { name: code, type: u32 }
      - { name: signature, type: u32 }
      - { name: answer, type: u32, enum: answer }
      - { name: level-permille, type: s32 }
      - { name: power-mdbm, type: s32 }
      - { name: total-power-mdbm, type: s32 }
      - { name: format, type: u32 }
      - { name: state, type: u32, enum: state }
      - { name: freq-offset-millihz, type: s32 }
      - { name: clock-offset-ppb, type: s32 }
      - { name: ec-io-mdb, type: s32 }
      - { name: rscp-mdbm, type: s32 }
      - { name: timing-advance, type: u32 }
      - { name: grant, type: u32 }
      - { name: rnti, type: u32 }
      - { name: backoff-ms, type: u32 }
      - { name: formats, type: u32 }
      - { name: fpach, type: u32 }
      - { name: prach, type: u32 }
      - { name: relative-subframe, type: u32 }
      - { name: uppch-pos, type: u32 }
      - { name: prach-level-mdbm, type: s32 }
      - { name: frequency-offset, type: u32 }
      - { name: pcpch, type: u32 }
      - { name: frames, type: u32 }
      - { name: sir-mdb, type: s32 }
  -
    name: counter
    attributes:
      - { name: pad, type: pad }
      - { name: requests, type: u64, doc: Requests accepted. }
      - { name: refusals, type: u64, doc: Requests refused. }
      - { name: successes, type: u64, doc: Requests that ended well. }
      - { name: failures, type: u64, doc: Requests that ended otherwise. }
      - { name: preambles, type: u64 }
      - { name: messages, type: u64 }
      - { name: acks, type: u64, doc: Of our own preambles. }
      - { name: nacks, type: u64, doc: Of our own preambles. }
      - { name: late-bursts, type: u64, doc: Bursts that missed their time. }
      - { name: lost-windows, type: u64, doc: Answers of which samples were missing. }
      - { name: gaps, type: u64 }
      - { name: gap-samples, type: u64 }
      - { name: resets, type: u64, doc: Restarts of the sample count. }
      - { name: clipped-samples, type: u64, doc: Among those that the tracker looked at. }
      - { name: cell-losses, type: u64 }
      - { name: missed-events, type: u64, doc: Events for which a reader had no room. }
      - { name: overruns, type: u64, doc: Times that a card had no room for received samples. }
      - { name: underruns, type: u64, doc: Bursts that a card could not fetch in time. }
      - { name: clock-stops, type: u64, doc: Times that the samples stopped coming. }
  -
    name: turn-round
    doc: From the last sample of an answer to the hand-over of the burst that follows it.
    attributes:
      - { name: pad, type: pad }
      - { name: worst-ns, type: u64 }
      - { name: least-margin-ns, type: s64, doc: The least time that any burst had to spare. }
      - { name: bucket, type: nest, nested-attributes: bucket, multi-attr: true }
  -
    name: bucket
    doc: Turn-rounds shorter than below-ns that no earlier bucket holds.
    attributes:
      - { name: pad, type: pad }
      - { name: below-ns, type: u64, doc: Absent in the last bucket. }
      - { name: count, type: u64 }

operations:
  list:
    -
      name: dev-get
      doc: Describe one device or all of them.
      attribute-set: dev
      flags: [ admin-perm ]
      do:
        request:
          attributes: [ device ]
        reply: &dev
          attributes:
            [ device, radio, simd, modes, sample-rate, sample, epoch, requests, config, cell ]
      dump:
        reply: *dev
    -
      name: configure
      doc: |
        Replace the whole configuration. What is left out takes its default.
        A request that has started keeps the old one.
      attribute-set: dev
      flags: [ admin-perm ]
      do:
        request:
          attributes: [ device, config ]
    -
      name: anchor
      doc: Say where a cell is. A request that has started ends with cell-lost.
      attribute-set: anchor
      flags: [ admin-perm ]
      do:
        request:
          attributes:
            [ device, code, sample, fraction, sfn, freq-offset-millihz, clock-offset-ppb, epoch ]
    -
      name: release
      doc: Let go of the cell. Every request ends with cell-lost.
      attribute-set: dev
      flags: [ admin-perm ]
      do:
        request:
          attributes: [ device ]
    -
      name: request
      doc: |
        Queue a request. Its events, of which the last is its one status, come
        to this socket. Closing the socket cancels it.
      attribute-set: request
      flags: [ admin-perm ]
      do:
        request:
          attributes:
            [ device, kind, asc, format, data, cookie, seed, power-mdbm, formats, id, more ]
        reply:
          attributes: [ device, id ]
    -
      name: cancel
      doc: End a request of this socket, or with no id all of them.
      attribute-set: request
      flags: [ admin-perm ]
      do:
        request:
          attributes: [ device, id ]
    -
      name: counters-get
      doc: Read the counters.
      attribute-set: dev
      flags: [ admin-perm ]
      do:
        request:
          attributes: [ device ]
        reply:
          attributes: [ device, counters, turn-round ]
    -
      name: event-ntf
      doc: Goes to the owner of its request, and to the group.
      attribute-set: event
      mcgrp: events
      event:
        attributes:
          [ device, type, missed, id, cookie, sample, samples, flags, status, preambles, sfn,
            slot, code, signature, answer, level-permille, power-mdbm, total-power-mdbm, format,
            state, freq-offset-millihz, clock-offset-ppb, ec-io-mdb, rscp-mdbm, timing-advance,
            grant, rnti, backoff-ms, formats, fpach, prach, relative-subframe, uppch-pos,
            prach-level-mdbm, frequency-offset, pcpch, frames, sir-mdb ]
    -
      name: track
      doc: For eutra; say that a sub-frame was received, and where. No request ends.
      attribute-set: track
      flags: [ admin-perm ]
      do:
        request:
          attributes:
            [ device, flags, epoch, code, sample, fraction, sfn, subframe, freq-offset-millihz,
              clock-offset-ppb, rsrp-mdb, ec-io-mdb ]
    -
      name: respond
      doc: For eutra; hand in a random access response.
      attribute-set: response
      flags: [ admin-perm ]
      do:
        request:
          attributes: [ device, sfn, subframe, ra-rnti, pdu ]

mcast-groups:
  list:
    - name: events

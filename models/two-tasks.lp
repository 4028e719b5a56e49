Minimize
 objective: +6 leads(Pump.1) +2 leads(Belt.1) +2 leads(Belt.2) +2 leads(Belt.3) +1 total_stretch
Subject To
 inside_stop(Pump.1,start): +1 start(Pump.1) -1 stop_start(Pump.1) >= 0
 inside_stop(Pump.1,end): +1 start(Pump.1) -1 stop_end(Pump.1) <= -6
 inside_stop(Belt.1,start): +1 start(Belt.1) -1 stop_start(Belt.1) >= 0
 inside_stop(Belt.1,end): +1 start(Belt.1) -1 stop_end(Belt.1) <= -2
 inside_stop(Belt.2,start): +1 start(Belt.2) -1 stop_start(Belt.2) >= 0
 inside_stop(Belt.2,end): +1 start(Belt.2) -1 stop_end(Belt.2) <= -2
 inside_stop(Belt.3,start): +1 start(Belt.3) -1 stop_start(Belt.3) >= 0
 inside_stop(Belt.3,end): +1 start(Belt.3) -1 stop_end(Belt.3) <= -2
 window(Belt.2,opens): +1 stop_end(Belt.1) -1 start(Belt.2) <= -43.2
 window(Belt.2,closes): +1 stop_end(Belt.1) -1 start(Belt.2) >= -52.8
 window(Belt.3,opens): +1 stop_end(Belt.2) -1 start(Belt.3) +30.6 exists(Belt.3) <= -12.6
 window(Belt.3,closes): +1 stop_end(Belt.2) -1 start(Belt.3) >= -52.8
 new_stop(Belt.2): +1 stop_end(Belt.1) -1 stop_start(Belt.2) <= 0
 new_stop(Belt.3): +1 stop_end(Belt.2) -1 stop_start(Belt.3) <= 0
 solo(Pump.1,early): +1 start(Pump.1) +11.8 hosts(Pump.1,Belt.2) +11.8 hosts(Pump.1,Belt.3) >= 118
 solo(Pump.1,late): +1 start(Pump.1) -11.8 hosts(Pump.1,Belt.2) -11.8 hosts(Pump.1,Belt.3) <= 118
 solo(Belt.1,early): +1 start(Belt.1) >= 48
 solo(Belt.1,late): +1 start(Belt.1) <= 48
 solo(Belt.2,early): +1 stop_end(Belt.1) -1 start(Belt.2) -4.8 hosts(Pump.1,Belt.2) <= -48
 solo(Belt.2,late): +1 stop_end(Belt.1) -1 start(Belt.2) +4.8 hosts(Pump.1,Belt.2) >= -48
 solo(Belt.3,early): +1 stop_end(Belt.2) -1 start(Belt.3) +35.4 exists(Belt.3) -4.8 hosts(Pump.1,Belt.3) <= -12.6
 solo(Belt.3,late): +1 stop_end(Belt.2) -1 start(Belt.3) +4.8 hosts(Pump.1,Belt.3) >= -48
 horizon(Pump.1,none_due): +1 stop_end(Pump.1) >= 32
 horizon(Belt.2,in_turn): +1 exists(Belt.3) <= 1
 horizon(Belt.2,next_due): +1 stop_end(Belt.2) +19 exists(Belt.3) <= 121
 horizon(Belt.2,none_due): +1 stop_end(Belt.2) +11.6 exists(Belt.3) >= 102
 horizon(Belt.3,none_due): +1 stop_end(Belt.3) >= 102
 one_order(Pump.1,Belt.2): +1 before(Pump.1,Belt.2) +1 before(Belt.2,Pump.1) +1 shares(Pump.1,Belt.2) = 1
 one_order(Pump.1,Belt.3): +1 exists(Belt.3) -1 before(Pump.1,Belt.3) -1 shares(Pump.1,Belt.3) = 0
 apart(Pump.1,Belt.2): +1 stop_end(Pump.1) -1 stop_start(Belt.2) +58.2 before(Pump.1,Belt.2) +48.8 shares(Pump.1,Belt.2) <= 58.2
 apart(Belt.2,Pump.1): +1 stop_start(Pump.1) -1 stop_end(Belt.2) -18.2 before(Belt.2,Pump.1) -8.8 shares(Pump.1,Belt.2) >= -18.2
 apart(Pump.1,Belt.3): +1 stop_end(Pump.1) -1 stop_start(Belt.3) +13 before(Pump.1,Belt.3) +3.6 shares(Pump.1,Belt.3) <= 13
 aligned(Pump.1,Belt.2,start): +1 stop_start(Pump.1) -1 stop_start(Belt.2) +48.8 before(Pump.1,Belt.2) +48.8 shares(Pump.1,Belt.2) <= 48.8
 aligned(Pump.1,Belt.2,end): +1 stop_end(Pump.1) -1 stop_end(Belt.2) +48.8 before(Pump.1,Belt.2) +48.8 shares(Pump.1,Belt.2) <= 48.8
 aligned(Belt.2,Pump.1,start): +1 stop_start(Pump.1) -1 stop_start(Belt.2) -12.2 before(Belt.2,Pump.1) -12.2 shares(Pump.1,Belt.2) >= -12.2
 aligned(Belt.2,Pump.1,end): +1 stop_end(Pump.1) -1 stop_end(Belt.2) -8.8 before(Belt.2,Pump.1) -8.8 shares(Pump.1,Belt.2) >= -8.8
 aligned(Pump.1,Belt.3,start): +1 stop_start(Pump.1) -1 stop_start(Belt.3) +3.6 before(Pump.1,Belt.3) +3.6 shares(Pump.1,Belt.3) <= 3.6
 aligned(Pump.1,Belt.3,end): +1 stop_end(Pump.1) -1 stop_end(Belt.3) +3.6 before(Pump.1,Belt.3) +3.6 shares(Pump.1,Belt.3) <= 3.6
 aligned(Belt.3,Pump.1,start): +1 stop_start(Pump.1) -1 stop_start(Belt.3) -52 shares(Pump.1,Belt.3) >= -52
 aligned(Belt.3,Pump.1,end): +1 stop_end(Pump.1) -1 stop_end(Belt.3) -52 shares(Pump.1,Belt.3) >= -52
 carried(Pump.1,Belt.2,on): +1 exists(Belt.3) +1 before(Pump.1,Belt.2) +1 shares(Pump.1,Belt.2) -1 before(Pump.1,Belt.3) <= 1
 carried(Belt.3,Pump.1,back): +1 before(Belt.2,Pump.1) -1 shares(Pump.1,Belt.3) >= 0
 one_leader(Pump.1): +1 leads(Pump.1) = 1
 one_leader(Belt.1): +1 leads(Belt.1) = 1
 one_leader(Belt.2): +1 leads(Belt.2) +1 hosts(Pump.1,Belt.2) = 1
 one_leader(Belt.3): +1 exists(Belt.3) -1 leads(Belt.3) -1 hosts(Pump.1,Belt.3) = 0
 longest_leads(Pump.1,Belt.2): +1 shares(Pump.1,Belt.2) -1 hosts(Pump.1,Belt.2) <= 0
 longest_leads(Pump.1,Belt.3): +1 shares(Pump.1,Belt.3) -1 hosts(Pump.1,Belt.3) <= 0
 hosting(Pump.1,Belt.2,shares): +1 shares(Pump.1,Belt.2) -1 hosts(Pump.1,Belt.2) >= 0
 hosting(Pump.1,Belt.3,shares): +1 shares(Pump.1,Belt.3) -1 hosts(Pump.1,Belt.3) >= 0
 hosting(Pump.1,Belt.2,leads): +1 leads(Pump.1) -1 hosts(Pump.1,Belt.2) -1 hosts(Pump.1,Belt.3) >= 0
 length(Pump.1): +1 stop_start(Pump.1) -1 stop_end(Pump.1) +1 stretch(Pump.1) = -6
 length(Belt.1): +1 stop_start(Belt.1) -1 stop_end(Belt.1) +1 stretch(Belt.1) = -2
 length(Belt.2): +1 stop_start(Belt.2) -1 stop_end(Belt.2) +1 stretch(Belt.2) +4 hosts(Pump.1,Belt.2) = -2
 length(Belt.3): +1 stop_start(Belt.3) -1 stop_end(Belt.3) +1 stretch(Belt.3) +4 hosts(Pump.1,Belt.3) = -2
 stretch_borne(Pump.1): +1 stretch(Pump.1) +3.4 leads(Pump.1) -1 borne(Pump.1) <= 3.4
 stretch_borne(Belt.1): +1 stretch(Belt.1) +3.4 leads(Belt.1) -1 borne(Belt.1) <= 3.4
 stretch_borne(Belt.2): +1 stretch(Belt.2) +3.4 leads(Belt.2) -1 borne(Belt.2) <= 3.4
 stretch_borne(Belt.3): +1 stretch(Belt.3) +3.4 leads(Belt.3) -1 borne(Belt.3) <= 3.4
 stretch_borne(all): +1 total_stretch -1 borne(Pump.1) -1 borne(Belt.1) -1 borne(Belt.2) -1 borne(Belt.3) >= 0
 stretch_borne(Pump.1,onwards): +1 stretch(Pump.1) -1 total_stretch <= 0
 stretch_borne(Belt.1,onwards): +1 stretch(Belt.1) +1 stretch(Belt.2) +1 stretch(Belt.3) -1 total_stretch <= 0
 lost_time(incumbent): +6 leads(Pump.1) +2 leads(Belt.1) +2 leads(Belt.2) +2 leads(Belt.3) +1 total_stretch <= 11.4
 no_padding(Pump.1,finish): +1 start(Pump.1) -1 stop_end(Pump.1) -3.4 closes(Pump.1) >= -9.4
 no_padding(Pump.1,Belt.2): +1 hosts(Pump.1,Belt.2) -1 closed_by(Pump.1,Belt.2) >= 0
 no_padding(Pump.1,Belt.3): +1 hosts(Pump.1,Belt.3) -1 closed_by(Pump.1,Belt.3) >= 0
 no_padding(Pump.1,leader): +1 leads(Pump.1) -1 closes(Pump.1) -1 closed_by(Pump.1,Belt.2) -1 closed_by(Pump.1,Belt.3) <= 0
 no_padding(Pump.1,guest): +1 closes(Pump.1) >= 0
 no_padding(Belt.1,finish): +1 start(Belt.1) -1 stop_end(Belt.1) -7.4 closes(Belt.1) >= -9.4
 no_padding(Belt.1,leader): +1 leads(Belt.1) -1 closes(Belt.1) <= 0
 no_padding(Belt.1,guest): +1 closes(Belt.1) >= 0
 no_padding(Belt.2,finish): +1 start(Belt.2) -1 stop_end(Belt.2) -7.4 closes(Belt.2) >= -9.4
 no_padding(Belt.2,leader): +1 leads(Belt.2) -1 closes(Belt.2) <= 0
 no_padding(Belt.2,guest): +1 closes(Belt.2) -1 closed_by(Pump.1,Belt.2) >= 0
 no_padding(Belt.3,finish): +1 start(Belt.3) -1 stop_end(Belt.3) -7.4 closes(Belt.3) >= -9.4
 no_padding(Belt.3,leader): +1 leads(Belt.3) -1 closes(Belt.3) <= 0
 no_padding(Belt.3,guest): +1 closes(Belt.3) -1 closed_by(Pump.1,Belt.3) >= 0
 meetings(Pump.1,Belt.2,arrive): +1 shares(Pump.1,Belt.2) -1 step(outset,Pump.1,Belt.2) = 0
 meetings(Pump.1,Belt.3,arrive): +1 shares(Pump.1,Belt.3) -1 step(outset,Pump.1,Belt.3) = 0
 meetings(Pump.1,Belt.1,outset): +1 step(outset,Pump.1,Belt.2) +1 step(outset,Pump.1,Belt.3) <= 1
 meetings(Pump.1,Belt.2,leave): +1 shares(Pump.1,Belt.2) >= 0
 meetings(Pump.1,Belt.3,leave): +1 shares(Pump.1,Belt.3) >= 0
 meetings(Pump.1,Belt.1,stretch): +1 total_stretch >= 0
 meetings(outset,Belt.2,Pump.1,slack): +1 stretch(Belt.1) +1 stretch(Belt.2) -3.4 step(outset,Pump.1,Belt.2) >= 0
Bounds
 106.2 <= start(Pump.1) <= 129.8
 102.8 <= stop_start(Pump.1) <= 129.8
 112.2 <= stop_end(Pump.1) <= 139.2
 0 <= stretch(Pump.1) <= 3.4
 43.2 <= start(Belt.1) <= 52.8
 35.8 <= stop_start(Belt.1) <= 52.8
 45.2 <= stop_end(Belt.1) <= 62.2
 0 <= stretch(Belt.1) <= 3.4
 88.4 <= start(Belt.2) <= 115
 81 <= stop_start(Belt.2) <= 115
 90.4 <= stop_end(Belt.2) <= 121
 0 <= stretch(Belt.2) <= 3.4
 133.6 <= start(Belt.3) <= 154.8
 126.2 <= stop_start(Belt.3) <= 154.8
 135.6 <= stop_end(Belt.3) <= 164.2
 0 <= stretch(Belt.3) <= 3.4
 0 <= total_stretch <= 3.4
 0 <= hosts(Pump.1,Belt.2) <= 1
 0 <= hosts(Pump.1,Belt.3) <= 1
 0 <= borne(Pump.1) <= 3.4
 0 <= borne(Belt.1) <= 3.4
 0 <= borne(Belt.2) <= 3.4
 0 <= borne(Belt.3) <= 3.4
 0 <= closed_by(Pump.1,Belt.2) <= 1
 0 <= closed_by(Pump.1,Belt.3) <= 1
 0 <= step(outset,Pump.1,Belt.2) <= 1
 0 <= step(outset,Pump.1,Belt.3) <= 1
Binaries
 leads(Pump.1)
 closes(Pump.1)
 leads(Belt.1)
 closes(Belt.1)
 leads(Belt.2)
 closes(Belt.2)
 exists(Belt.3)
 leads(Belt.3)
 closes(Belt.3)
 before(Pump.1,Belt.2)
 before(Belt.2,Pump.1)
 shares(Pump.1,Belt.2)
 before(Pump.1,Belt.3)
 shares(Pump.1,Belt.3)
End

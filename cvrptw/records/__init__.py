"""What the office keeps: lists, consignments, doors, events, drivers, the usual set-up and today's changes.

Records are frozen values. `day.build_day` makes the `Day` of them, `store` keeps them, and `dispatch` changes them.
"""

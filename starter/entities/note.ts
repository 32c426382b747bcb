import { MomentColumn } from 'plugboard';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('notes')
export class Note {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') text!: string;
  @MomentColumn({ nullable: true }) dueAt!: Date | null; // the same moment in every database and time zone
}
